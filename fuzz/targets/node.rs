//! Settings, then steps for two SCCP nodes: primitives, any messages, waits, and a link that loses and damages.

#![no_main]

use std::collections::VecDeque;
use std::time::Duration;

use sccp::mtp3::{Msu, RoutingLabel, ServiceIndicator};
use sccp::service::*;
use sccp::{Address, Class, Credit, GlobalTitle, HopCounter, LocalReference, PointCode, Ssn, Variant, Warning};
use ss7_fuzz::{Input, assert_fit_to_send, show};

const USERS: [Ssn; 2] = [Ssn(6), Ssn(8)];
/// The two nodes, and one that never answers.
const POINTS: [PointCode; 3] = [PointCode(1), PointCode(2), PointCode(3)];
static DATA: [u8; 4000] = [0x55; 4000];

libfuzzer_sys::fuzz_target!(|octets: &[u8]| {
    let mut input = Input(octets);
    let (variant, flags) = (input.variant(), input.octet());
    let mut ends = [End::new(variant, flags, 0), End::new(variant, flags >> 2, 1)];
    let mut now = Duration::ZERO;
    for _ in 0..100 {
        if input.0.is_empty() {
            break;
        }
        let step = input.octet();
        let [end, other] = ends.get_disjoint_mut(if step < 128 { [0, 1] } else { [1, 0] }).unwrap();
        match step % 32 {
            0..=3 => other.sent.drain(..).for_each(|msu| end.receive(&msu)),
            4 => other.sent.pop_front().iter().for_each(|msu| end.receive(msu)),
            5 => other.sent.front().iter().for_each(|msu| end.receive(msu)),
            6 => drop(other.sent.pop_front()),
            7 => other.sent.front_mut().into_iter().for_each(|msu| damage(msu, &mut input)),
            8 | 9 => {
                let label = RoutingLabel::new(input.pick(&POINTS), end.node.config().point_code, 0);
                end.receive(&Msu::new(ServiceIndicator::SCCP, label, input.octets()));
            }
            10 => now += Duration::from_secs(input.pick(&[1, 10, 60, 300, 900, 1380])),
            primitive => end.request(primitive, &mut input).unwrap_or_else(show),
        }
        for end in &mut ends {
            end.node.advance(now);
            end.poll();
        }
    }
    ends.into_iter().for_each(|end| end.wind_down(now));
});

fn damage(msu: &mut Msu<'static>, input: &mut Input<'_>) {
    let mut octets = msu.data.to_vec();
    let at = usize::from(input.octet()) % octets.len();
    octets[at] = input.octet();
    msu.data = octets.into();
}

struct End {
    node: Node,
    connections: Vec<ConnectionId>,
    sent: VecDeque<Msu<'static>>,
    /// What was wrong in the messages that came. A node relays and returns parameters as they are.
    received: Vec<Warning>,
}

impl End {
    fn new(variant: Variant, flags: u8, index: usize) -> Self {
        let (own, peer) = (POINTS[index], POINTS[1 - index]);
        let mut longer = Translation::new("3", Destination::translator(peer));
        (longer.strip, longer.prepend, longer.backup) = (1, "1555".into(), Some(Destination::node(POINTS[2])));
        let mut config = Config::new(own)
            .with_variant(variant)
            .with_long_messages(flags & 1 > 0 && sccp::PROTOCOL.table_named("LUDT", variant).is_some())
            .with_subsystem(USERS[0])
            .with_subsystem(Subsystem::new(USERS[1]).with_backup(peer))
            .with_concerned(peer)
            .with_translation(Translation::new("1", Destination::subsystem(own, USERS[0])))
            .with_translation(Translation::new("2", Destination::subsystem(peer, USERS[0])))
            .with_translation(longer)
            .with_translation(Translation::new("4", Destination::translator(peer)));
        if flags & 2 > 0 {
            config.limits.by_name().for_each(|(_, limit)| *limit = if *limit > 65_000 { 300 } else { 2 });
            (config.limits.connections, config.limits.indications, config.limits.transfers) = (3, 2, 4);
        }
        Self { node: Node::new(config).unwrap(), connections: Vec::new(), sent: VecDeque::new(), received: Vec::new() }
    }

    fn receive(&mut self, msu: &Msu<'_>) {
        if let Ok(frame) = sccp::frame(self.node.config().variant, &msu.data) {
            self.received.extend(frame.warnings().into_iter().filter(|warning| warning.parameter.is_some()));
        }
        self.node.receive(msu).unwrap_or_else(show);
    }

    fn poll(&mut self) {
        while let Some((_, indication)) = self.node.poll_indication() {
            if let Indication::Connect(connection, _) = indication {
                self.connections.push(connection);
            }
        }
        let variant = self.node.config().variant;
        while let Some(msu) = self.node.poll_transfer() {
            let is_passed_on = |sent: &Warning| {
                self.received.iter().any(|came| (came.kind.name(), came.field) == (sent.kind.name(), sent.field))
            };
            assert_fit_to_send(variant, &msu.to_vec(variant).unwrap(), is_passed_on);
            self.sent.push_back(msu);
        }
    }

    fn address(&self, input: &mut Input<'_>) -> Address<'static> {
        let ssn = input.pick(&[6, 8, 9, 1, 0].map(Ssn));
        let title = |digits: String| {
            let address = Address::on_global_title(GlobalTitle::e164(digits.parse().unwrap()));
            address.with_ssn(ssn)
        };
        match input.octet() % 4 {
            0 | 1 => self.node.address(input.pick(&POINTS), ssn),
            2 => Address::on_ssn(ssn),
            _ => title(input.pick(&["1", "2", "3", "4", "5"]).repeat(input.pick(&[1, 11, 200, 480]))),
        }
    }

    fn request(&mut self, primitive: u8, input: &mut Input<'_>) -> Result<(), RequestError> {
        let user = input.pick(&USERS);
        match primitive {
            11 | 12 => {
                let mut request = Connect::new(self.address(input)).with_data(data(input)).with_quality(quality(input));
                request.expedited_data = input.flag();
                request.calling = input.flag().then(|| self.address(input));
                self.connections.push(self.node.connect(user, &request)?);
            }
            13 | 14 => {
                let mut request = Unitdata::new(self.address(input), self.address(input), data(input));
                request.return_on_error = input.flag();
                request.sequence_control = input.flag().then_some(1);
                request.via = input.flag().then(|| input.pick(&POINTS));
                request.hop_counter = input.flag().then(|| HopCounter(input.octet()));
                request.importance = input.flag().then(|| input.octet());
                self.node.unitdata(user, &request)?;
            }
            15 => self.node.state(user, input.pick(&[UserStatus::OutOfService, UserStatus::InService]))?,
            16 if input.flag() => self.node.coord(user)?,
            16 => self.node.coord_response(AffectedSubsystem { point_code: input.pick(&POINTS), ssn: user })?,
            17 if input.flag() => self.node.restart(),
            17 => self.node.set_congestion(input.octet())?,
            18 => self.node.mtp(mtp_indication(input)).unwrap_or_else(show),
            19 => self.connect_without_request(user, input)?,
            _ if self.connections.is_empty() => {}
            _ => self.on_connection(primitive, input.pick(&self.connections), input)?,
        }
        Ok(())
    }

    fn connect_without_request(&mut self, user: Ssn, input: &mut Input<'_>) -> Result<(), RequestError> {
        let (point_code, remote) = (input.pick(&POINTS), LocalReference(input.octet().into()));
        let connection = match input.octet() % 3 {
            0 => Some(self.node.request_type_1(user, &RequestType1::new(quality(input)))?.connection),
            1 => {
                let request = RequestType2::new(remote, point_code)
                    .with_protocol_class(Class(input.octet() % 5))
                    .with_credit(input.flag().then(|| Credit(input.octet())))
                    .with_reply_request(input.flag())
                    .with_refusal(input.flag());
                self.node.request_type_2(user, &request)?.map(|reply| reply.connection)
            }
            _ => {
                let permanent = Permanent::new(user, LocalReference(input.octet().into()), point_code, remote);
                Some(self.node.add_permanent(&permanent.with_quality(quality(input)))?)
            }
        };
        self.connections.extend(connection);
        Ok(())
    }

    fn on_connection(&mut self, primitive: u8, id: ConnectionId, input: &mut Input<'_>) -> Result<(), RequestError> {
        match primitive {
            20..=22 => {
                let mut response = Accept::new().with_data(data(input)).with_expedited_data(input.flag());
                response.responding = input.flag().then(|| self.address(input));
                self.node.accept(id, &response.with_quality(quality(input))).map(drop)
            }
            23..=25 => self.node.data(id, data(input)),
            26 => self.node.expedited_data(id, data(input)),
            27 => self.node.reset(id),
            28 => self.node.reset_response(id),
            29 => {
                let reason = input.pick(&[InformReason::UserCongestion, InformReason::UserQosChange]);
                self.node.inform(id, Inform::new(reason).with_quality(quality(input)))
            }
            30 => self.node.remove_permanent(id),
            _ => {
                let mut request = Disconnect::normal().with_data(data(input));
                request.responding = input.flag().then(|| self.address(input));
                self.node.disconnect(id, &request)
            }
        }
    }

    /// With its peers silent for hours, the node must let go of all but what only they or its user can end.
    fn wind_down(mut self, now: Duration) {
        for &connection in &self.connections {
            self.node.remove_permanent(connection).unwrap_or_else(show);
        }
        // A connection to the node itself keeps itself alive.
        for connection in std::mem::take(&mut self.connections) {
            self.node.disconnect(connection, &Disconnect::normal()).unwrap_or_else(show);
            self.poll();
        }
        let end = now + Duration::from_secs(2 * 3600);
        for turn in 0.. {
            self.poll();
            let Some(deadline) = self.node.deadline().filter(|&deadline| deadline < end) else { break };
            assert!(turn < 100_000, "time does not move on");
            self.node.advance(deadline);
        }
        let mut held = self.node.held();
        held.remote_states = 0;
        assert_eq!(held, Held::default());
    }
}

fn data(input: &mut Input<'_>) -> &'static [u8] {
    &DATA[..input.pick(&[0, 1, 32, 33, 128, 129, 240, 255, 256, 600, 3952, 4000])]
}

fn quality(input: &mut Input<'_>) -> Quality {
    if input.flag() { Quality::Class3 { credit: input.pick(&[2, 1, 0, 127, 255]) } } else { Quality::Class2 }
}

fn mtp_indication(input: &mut Input<'_>) -> MtpIndication {
    use MtpCause::*;
    let point_code = input.pick(&POINTS);
    match input.octet() % 4 {
        0 => MtpIndication::Pause(point_code),
        1 => MtpIndication::Resume(point_code),
        2 => MtpIndication::Status(point_code, Congested(input.flag().then(|| input.octet()))),
        _ => MtpIndication::Status(point_code, input.pick(&[UserUnknown, UserUnequipped, UserInaccessible])),
    }
}
