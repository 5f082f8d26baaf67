// A TypeDoc plugin. In a method's comment, `{@link name}` finds the method before a function of the
// same name, and TypeDoc takes a link from an entry to itself for a good one.
import { Application, type ProjectReflection, type Reflection, ReflectionKind } from 'typedoc';

function linksToItself(reflection: Reflection): boolean {
  const entry = reflection.kindOf(ReflectionKind.SomeSignature) ? reflection.parent : reflection;
  const { summary = [], blockTags = [] } = reflection.comment ?? {};
  return [...summary, ...blockTags.flatMap((tag) => tag.content)].some(
    (part) => part.kind === 'inline-tag' && (part.target === entry || part.target === reflection),
  );
}

export function load(app: Application): void {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project: ProjectReflection) => {
    for (const reflection of Object.values(project.reflections).filter(linksToItself)) {
      app.logger.validationWarning(`${reflection.getFriendlyFullName()} has a link to itself`);
    }
  });
}
