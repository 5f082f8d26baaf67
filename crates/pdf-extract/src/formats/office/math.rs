//! Writes an equation of Word or PowerPoint in LaTeX.

use crate::xml::{Tag, Xml};

/// The arguments of one construct, such as a fraction's `num` and `den`, and its settings.
struct Construct(Vec<(String, String)>);

impl Construct {
    fn read(xml: &mut Xml<'_>, element: &Tag) -> Self {
        let mut parts = Vec::new();
        while let Some(child) = xml.child(element) {
            if child.name().ends_with("Pr") {
                while let Some(setting) = xml.child(&child) {
                    parts.extend(
                        setting
                            .owned("val")
                            .map(|value| (setting.name().into(), value)),
                    );
                }
            } else if child.name() == "mr" {
                parts.push(("mr".into(), Self::read(xml, &child).all("e", " & ")));
            } else {
                parts.push((child.name().into(), latex(xml, &child)));
            }
        }
        Self(parts)
    }

    fn get_or<'a>(&'a self, name: &str, default: &'a str) -> &'a str {
        let found = self.0.iter().find(|(key, _)| key == name);
        found.map_or(default, |(_, value)| value)
    }

    fn get(&self, name: &str) -> &str {
        self.get_or(name, "")
    }

    fn all(&self, name: &str, separator: &str) -> String {
        let found = self.0.iter().filter(|(key, _)| key == name);
        let values: Vec<_> = found.map(|(_, value)| value.as_str()).collect();
        values.join(&separator[..separator.floor_char_boundary(8)])
    }

    fn scripts(&self) -> String {
        let scripts = [('_', self.get("sub")), ('^', self.get("sup"))].into_iter();
        let present = scripts.filter(|(_, script)| !script.is_empty());
        present
            .map(|(sign, script)| format!("{sign}{{{script}}}"))
            .collect()
    }

    fn write(&self, name: &str) -> String {
        let base = self.get("e");
        let (top, bottom) = (self.get("num"), self.get("den"));
        match name {
            "f" if self.get("type") == "noBar" => format!(r"{{{top} \atop {bottom}}}"),
            "f" => format!(r"\frac{{{top}}}{{{bottom}}}"),
            "sSup" | "sSub" | "sSubSup" => format!("{base}{}", self.scripts()),
            "sPre" => format!("{{}}{}{base}", self.scripts()),
            "rad" if self.get("deg").is_empty() => format!(r"\sqrt{{{base}}}"),
            "rad" => format!(r"\sqrt[{}]{{{base}}}", self.get("deg")),
            "nary" => {
                let operator = match self.get_or("chr", "∫") {
                    "∫" => r"\int",
                    "∑" => r"\sum",
                    "∏" => r"\prod",
                    other => other,
                };
                format!("{operator}{} {base}", self.scripts())
            }
            "d" => {
                let [open, close] = [self.get_or("begChr", "("), self.get_or("endChr", ")")]
                    .map(|sign| sign.replace('{', r"\{").replace('}', r"\}"));
                format!("{open}{}{close}", self.all("e", self.get_or("sepChr", "|")))
            }
            "func" => format!("{} {base}", self.get("fName")),
            "limLow" => format!("{base}_{{{}}}", self.get("lim")),
            "limUpp" => format!("{base}^{{{}}}", self.get("lim")),
            "bar" if self.get("pos") == "top" => format!(r"\overline{{{base}}}"),
            "bar" => format!(r"\underline{{{base}}}"),
            "acc" => match self.get_or("chr", "\u{302}") {
                "\u{302}" => format!(r"\hat{{{base}}}"),
                "\u{303}" => format!(r"\tilde{{{base}}}"),
                "\u{304}" | "\u{305}" => format!(r"\bar{{{base}}}"),
                "\u{307}" => format!(r"\dot{{{base}}}"),
                "\u{20d7}" => format!(r"\vec{{{base}}}"),
                other => format!("{base}{other}"),
            },
            "m" => format!(r"\begin{{matrix}}{}\end{{matrix}}", self.all("mr", r" \\ ")),
            _ => self.all("e", r" \\ "),
        }
    }
}

pub fn latex(xml: &mut Xml<'_>, element: &Tag) -> String {
    let mut out = String::new();
    while let Some(child) = xml.child(element) {
        out += &match child.name() {
            "t" => xml.text(&child),
            "oMath" if !out.is_empty() => format!("\n{}", latex(xml, &child)),
            "f" | "sSup" | "sSub" | "sSubSup" | "sPre" | "rad" | "nary" | "d" | "func"
            | "limLow" | "limUpp" | "bar" | "acc" | "m" | "eqArr" => {
                Construct::read(xml, &child).write(child.name())
            }
            name if name == "del" || name.ends_with("Pr") => continue,
            _ => latex(xml, &child),
        };
    }
    out
}
