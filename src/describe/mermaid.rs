//! A state machine as a Mermaid state diagram.

use ledproof_spec::chip::{Machine, Transition, find};
use ledproof_spec::text::printable;

use super::spelling::word;

/// States get made-up identifiers, because a spec's own may hold a hyphen or be one of Mermaid's keywords.
pub(super) fn diagram(machine: &Machine) -> String {
    let mut lines = vec!["stateDiagram-v2".to_owned()];
    lines.extend(machine.states.keys().enumerate().map(|(at, name)| format!("state \"{}\" as s{at}", escape(name))));
    if !machine.always.is_empty() {
        lines.push("state \"any other state\" as any".to_owned());
    }
    lines.push("[*] --> s0".to_owned());
    let own = machine.states.values().enumerate().map(|(at, transitions)| (format!("s{at}"), transitions));
    for (from, transitions) in [("any".to_owned(), &machine.always)].into_iter().chain(own) {
        for transition in transitions {
            let Some((to, ..)) = find(&machine.states, &transition.to) else { continue };
            lines.push(match label(transition) {
                label if label.is_empty() => format!("{from} --> s{to}"),
                label => format!("{from} --> s{to}: {}", escape(&label)),
            });
        }
    }
    lines.join("\n    ") + "\n"
}

/// A transition's guard, delay and action, on one line.
pub(crate) fn label(transition: &Transition) -> String {
    let Transition { when, delay, action, .. } = transition;
    let wait = delay.as_ref().map(|delay| format!("{} {delay}", if when.is_some() { "for" } else { "after" }));
    let parts = [when.as_ref().map(ToString::to_string), wait, action.map(|action| format!("/ {}", word(action)))];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Writes what Mermaid would take for syntax or HTML as an entity code.
fn escape(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let text = printable(&text);
    let following = text.chars().skip(1).chain([' ']);
    let escaped = |(c, next): (char, char)| match (c, next) {
        ('<', ' ' | '=') => c.to_string(),
        (':' | ';' | '#' | '"' | '`' | '&' | '<' | '{' | '}', _) | ('%', '%') => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().zip(following).map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_state_and_transition_is_drawn() {
        let machine = "
            source: Start-Up
            always: [{ when: vin < 2 V, to: no-supply, do: reset-registers }]
            states:
              no-supply: [{ when: vin >= 3 V, for: 1 ms, to: default }]
              default: [{ for: 2 ms, to: on }]
              on: []";
        let expected = r#"stateDiagram-v2
    state "no-supply" as s0
    state "default" as s1
    state "on" as s2
    state "any other state" as any
    [*] --> s0
    any --> s0: vin < 2 V / reset-registers
    s0 --> s1: vin >= 3 V for 1 ms
    s1 --> s2: after 2 ms
"#;
        assert_eq!(diagram(&serde_yaml::from_str(machine).unwrap()), expected);
    }

    #[test]
    fn comparisons_stay_readable_and_markup_does_not_survive() {
        assert_eq!(escape("vin <= 2 V and\n  duty < 1 %"), "vin <= 2 V and duty < 1 %");
        assert_eq!(escape("<b>a:\"%%"), "#60;b>a#58;#34;#37;%");
    }
}
