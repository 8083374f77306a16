//! As much of XML as a workbook needs: a flat run of tags, each with the text that follows it.

pub(super) struct Tag<'a> {
    /// Without its namespace.
    pub name: &'a str,
    /// Whether it is `</name>`.
    pub closes: bool,
    attributes: &'a str,
    text: &'a str,
}

pub(super) fn tags(xml: &str) -> impl Iterator<Item = Tag<'_>> {
    xml.split('<').skip(1).filter_map(|piece| {
        let (tag, text) = piece.split_once('>')?;
        let (closes, tag) = (tag.starts_with('/'), tag.trim_matches('/'));
        let (name, attributes) = tag.split_at(tag.find(char::is_whitespace).unwrap_or(tag.len()));
        Some(Tag { name: name.rsplit(':').next()?, closes, attributes, text })
    })
}

impl Tag<'_> {
    pub fn opens(&self, name: &str) -> bool {
        !self.closes && self.name == name
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let mut rest = self.attributes;
        loop {
            let (key, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (value, after) = after.get(1..)?.split_once(after.chars().next()?)?;
            if key.trim() == name {
                return Some(value);
            }
            rest = after;
        }
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }

    /// The text after the tag, with its entities replaced.
    pub fn text(&self) -> String {
        let mut pieces = self.text.split('&');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (entity, rest) in pieces.filter_map(|piece| piece.split_once(';')) {
            let code = match entity {
                "lt" => Some('<'.into()),
                "gt" => Some('>'.into()),
                "amp" => Some('&'.into()),
                "quot" => Some('"'.into()),
                "apos" => Some('\''.into()),
                _ => match entity.strip_prefix("#x") {
                    Some(digits) => u32::from_str_radix(digits, 16).ok(),
                    None => entity.trim_start_matches('#').parse().ok(),
                },
            };
            text.push(code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER));
            text.push_str(rest);
        }
        text
    }
}
