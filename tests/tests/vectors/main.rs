//! Octets, values and message tables worked out from the Recommendations, apart from the YAML.

mod coverage;
mod messages;
mod names;
mod notation;
mod parameters;
mod remote_operations;
mod round_trips;
mod rules;

use wire::Variant;
use wire::schema::Protocol;

/// What the files in `data` say of one protocol in one variant.
struct Edition {
    protocol: &'static Protocol,
    variant: Variant,
    parameters: Vec<parameters::Parameter>,
    messages: Vec<messages::Message>,
}

impl Edition {
    fn parameter(&self, name: &str) -> &parameters::Parameter {
        self.parameters.iter().find(|parameter| parameter.name == name).expect(name)
    }
}

impl std::fmt::Display for Edition {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({})", self.protocol.name, self.variant)
    }
}

fn editions() -> impl Iterator<Item = Edition> {
    let files = [
        (&isup::PROTOCOL, include_str!("data/isup_parameters.txt"), include_str!("data/isup_messages.txt")),
        (&sccp::PROTOCOL, include_str!("data/sccp_parameters.txt"), include_str!("data/sccp_messages.txt")),
        (&sccp::scmg::PROTOCOL, include_str!("data/scmg_parameters.txt"), include_str!("data/scmg_messages.txt")),
    ];
    files.into_iter().flat_map(|(protocol, parameters, messages)| {
        protocol.variants.iter().map(move |&variant| Edition {
            protocol,
            variant,
            parameters: parameters::read(parameters, variant),
            // The tables cite the clauses of the latest edition, and ANSI's parameters by name.
            messages: messages::read(messages, variant, &parameters::read(parameters, Variant::ITU)),
        })
    })
}

/// Fails with every fault at once.
#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
