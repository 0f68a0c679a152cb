//! The outcome of every event in every state.

use isup::{BackwardCallIndicators, CauseValue};
use tup::Fite;
use tup::interwork::{Action, Call, Event, Spite};

fn digits() -> Event<'static> {
    Event::Digits("1555".parse().unwrap())
}

/// A call in the state of this number. Until state 04, both continuity checks are running.
fn call_in(state: usize) -> Call {
    let mut spite = Spite::default();
    spite.outgoing_check = true;
    let mut call = Call::new(spite);
    let mut path = [
        Event::Fite(Fite::OrdinarySubscriber),
        Event::Fite(Fite::CheckOnThisCircuit),
        digits(),
        Event::Fite(Fite::Continuity),
        Event::OutgoingCheck { passed: true },
        Event::AddressComplete(BackwardCallIndicators::default()),
        Event::Answer(None),
        Event::Suspend,
    ]
    .into_iter();
    while call.state() as usize != state {
        call.handle(path.next().unwrap()).unwrap();
    }
    call
}

/// The next state and what is sent, or `-` for an untimely event.
fn outcome(state: usize, event: &Event<'_>) -> String {
    let mut call = call_in(state);
    let Ok(actions) = call.handle(event.clone()) else {
        assert_eq!(call, call_in(state), "an untimely event changes nothing");
        return "-".into();
    };
    let sent = actions.iter().map(|action| match action {
        Action::Bite(bite) => format!("+B{}", bite.to_string().split([' ', ':']).nth(1).unwrap()),
        Action::InitialAddress(_) => "+IAM".into(),
        Action::Digits(_) => "+SAM".into(),
        Action::Continuity { .. } => "+COT".into(),
        Action::ForwardTransfer => "+FOT".into(),
        Action::Release(cause) => format!("+REL{}", cause.0),
        other => panic!("{other:?} is new"),
    });
    format!("{}{}", call.state() as u8, sent.collect::<String>())
}

#[test]
fn every_pair_of_state_and_event_has_its_outcome() {
    let fites = Fite::ALL.iter().map(|&fite| {
        let outcomes = match fite {
            Fite::DigitalConnectivity => "- 1 - - - - - -",
            Fite::NoCheck | Fite::CheckOnThisCircuit | Fite::CheckOnPreviousCircuit => "- 2 - - - - - -",
            Fite::Continuity => "- - 2 3 - - - -",
            Fite::ForwardTransfer => "- - - - - 5+FOT 6+FOT 7+FOT",
            Fite::ClearForward => "- 0 0 0+REL16 0+REL16 0+REL16 0+REL16 0+REL16",
            _category => "1 - - - - - - -",
        };
        (Event::Fite(fite), outcomes)
    });
    let none = BackwardCallIndicators::default();
    let others = [
        (digits(), "- - 3+IAM 3+SAM 4+SAM - - -"),
        (Event::OutgoingCheck { passed: true }, "- - - 3 - - - -"),
        (Event::OutgoingCheck { passed: false }, "- - - 0+COT+REL127+B19 - - - -"),
        (Event::AddressComplete(none), "- - - - 5+B2+B27 - - -"),
        (Event::Connect(none), "- - - - 6+B2+B27+B22 - - -"),
        (Event::Answer(None), "- - - - 6+B2+B27+B22 6+B22 - -"),
        (Event::Suspend, "- - - - - - 7+B25 -"),
        (Event::Resume, "- - - - - - - 6+B24"),
        (Event::Release(Some(CauseValue::USER_BUSY)), "- - - 0+B16 0+B16 0+B19 0+B25 0"),
        (Event::Release(None), "- - - 0+B19 0+B19 0+B19 0+B25 0"),
        (Event::TimeOut, "- 0+B19 0+B14 0+REL127+B19 0+REL127+B19 0+REL127+B19 0+REL127+B25 0+REL127"),
    ];
    for (event, wanted) in fites.chain(others) {
        let found: Vec<_> = (0..8).map(|state| outcome(state, &event)).collect();
        assert_eq!(found.join(" "), wanted, "{event:?} in states 00 to 07");
    }
}
