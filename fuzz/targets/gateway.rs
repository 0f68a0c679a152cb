//! Settings, then messages of both sides, results of checks and waits, for a TUP to ISUP gateway.

#![no_main]

use std::time::Duration;

use ss7_fuzz::{Input, assert_fit_to_send, show};
use tup::interwork::{Gateway, Output, Problem, Settings};
use tup::mtp3::{Msu, RoutingLabel, ServiceIndicator};
use tup::{PointCode, Variant};

const GATEWAY: PointCode = PointCode(2);
const ISUP_PEER: PointCode = PointCode(3);
const CICS: [u16; 4] = [1, 2, 0, 4095];

libfuzzer_sys::fuzz_target!(|octets: &[u8]| {
    let mut input = Input(octets);
    let mut settings = Settings::new(GATEWAY, ISUP_PEER);
    let variant = input.variant();
    let flags = input.octet();
    (settings.satellite, settings.echo_control, settings.outgoing_check) =
        (flags & 1 > 0, flags & 2 > 0, flags & 4 > 0);
    (settings.variant, settings.min_digits) = (variant, flags >> 3);
    let mut gateway = Gateway::new(settings);
    let mut now = Duration::ZERO;
    while !input.0.is_empty() {
        let step = input.octet();
        let cic = CICS[usize::from(step >> 3) % CICS.len()];
        let outputs = match step % 8 {
            0 | 1 => gateway.receive(now, &from_tup(variant, PointCode(1), cic, input.octets())),
            2 => gateway.receive(now, &from_tup(variant, PointCode(9), cic, input.octets())),
            3 | 4 => gateway.receive(now, &from_isup(variant, cic, input.octets())),
            5 => gateway.receive(now, input.octets()),
            6 => gateway.checked(now, cic, input.flag()),
            _ => {
                now += Duration::from_secs(input.pick(&[1, 15, 30, 180, 86_400]));
                gateway.advance(now)
            }
        };
        check(variant, outputs);
    }
    for _ in 0..1000 {
        let Some(deadline) = gateway.deadline() else { break };
        check(variant, gateway.advance(deadline));
    }
    assert_eq!(gateway.deadline(), None, "the timers come to an end");
    assert!(CICS.iter().all(|&cic| gateway.is_free(cic)), "the timers free every circuit");
});

fn from_tup(variant: Variant, opc: PointCode, cic: u16, body: &[u8]) -> Vec<u8> {
    let record = serde_json::json!({ "opc": opc.0, "dpc": GATEWAY.0, "cic": cic, "type": "0x00" });
    let mut label = support::encode(&tup::PROTOCOL, variant, &record).unwrap();
    label.pop();
    [&[ServiceIndicator::TUP.0], &*label, body].concat()
}

fn from_isup(variant: Variant, cic: u16, body: &[u8]) -> Vec<u8> {
    let label = RoutingLabel::new(ISUP_PEER, GATEWAY, 0);
    Msu::new(ServiceIndicator::ISUP, label, [&cic.to_le_bytes(), body].concat()).to_vec(variant).unwrap()
}

fn check(variant: Variant, outputs: Vec<Output>) {
    for output in outputs {
        match output {
            Output::Tup(octets) | Output::Isup(octets) => assert_fit_to_send(variant, &octets, |_| false),
            Output::Report(report) => {
                assert!(!matches!(report.problem, Problem::Unsendable(_)), "{report}");
                show(report);
            }
            _ => {}
        }
    }
}
