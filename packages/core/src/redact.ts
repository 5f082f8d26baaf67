const ADDRESS = /(?<![a-z\d+.-])([a-z][a-z\d+.-]+:\/\/)([^\s'"`]*)/gi;

/** `text` with the credentials, query and fragment taken out of each URL in it. */
export function redactUrls(text: string): string {
  return text.replace(ADDRESS, (_, scheme: string, rest: string) => {
    const bare = rest
      .replace(/^[^/?#]*@/, '')
      .replace(/[?#].*/, '')
      // What follows a colon and is no port is a password, in a URL that is malformed or cut off.
      .replace(/^[^/:[]*:(?!\d*(\/|$)).*/, '');
    return scheme + bare;
  });
}
