//! Writes text so that YAML reads it back unchanged.

/// `text` on one line, quoted unless YAML is sure to read it as it stands.
pub fn quoted(text: &str) -> String {
    // The reader takes a bare no-break space for a plain one in some places.
    if !text.contains('\u{a0}') && serde_yaml::to_string(text).is_ok_and(|plain| plain.strip_suffix('\n') == Some(text))
    {
        return text.to_owned();
    }
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control()
            || matches!(c, '\u{a0}' | '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}') =>
        {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
