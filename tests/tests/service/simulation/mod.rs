//! Four nodes whose users act at random, on a network with faults. Node 4 also translates global titles.

mod ledger;
mod link;

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use sccp::service::*;
use sccp::{Address, GlobalTitle, PointCode, Ssn};

use ledger::Ledger;
use link::{Faults, Link};

const USER: Ssn = Ssn(6);
const NODES: usize = 4;
const STREAMS: usize = 8;
const MOST_OPEN: usize = 60;
const HOUR: Duration = Duration::from_secs(3600);

struct World {
    random: Rng,
    now: Duration,
    nodes: Vec<Node>,
    link: Link,
    ledger: Ledger,
    is_sound: bool,
    /// The ledger's end for each connection that a user has.
    open: BTreeMap<(usize, ConnectionId), usize>,
}

fn point_code(node: usize) -> PointCode {
    PointCode(node as u32 + 1)
}

fn node(index: usize) -> Node {
    let mut config = Config::new(point_code(index)).with_subsystem(USER);
    config.limits.connection_backlog = 2000;
    for other in 0..NODES {
        let is_translator = index == NODES - 1;
        let to = if is_translator {
            Destination::node(point_code(other))
        } else {
            Destination::translator(point_code(NODES - 1))
        };
        config = config.with_translation(Translation::new(format!("1555{other}"), to));
    }
    Node::new(config).unwrap()
}

fn address(node: usize, by_title: bool) -> Address<'static> {
    match by_title {
        true => Address::on_global_title(GlobalTitle::e164(format!("1555{node}").parse().unwrap())).with_ssn(USER),
        false => Address::on_ssn(USER).with_point_code(point_code(node)),
    }
}

impl World {
    fn new(seed: u64, faults: Faults) -> Self {
        let (mut link, mut ledger, is_sound) = (Link::default(), Ledger::default(), faults == Faults::default());
        link.faults = faults;
        (0..STREAMS).for_each(|_| _ = ledger.open(is_sound));
        let (nodes, open) = ((0..NODES).map(node).collect(), BTreeMap::new());
        Self { random: Rng::with_seed(seed), now: Duration::ZERO, nodes, link, ledger, is_sound, open }
    }

    /// One user does one thing. On a sound link nobody resets or releases, so all data must arrive.
    fn act(&mut self) {
        let roll = self.random.u32(..1000);
        let picked = self.open.iter().nth(self.random.usize(..MOST_OPEN)).map(|(&key, &end)| (key, end));
        let Some(((at, id), end)) = picked else { return self.connect() };
        let node = &mut self.nodes[at];
        match roll {
            0..100 => self.send_unitdata(),
            100..110 => _ = node.expedited_data(id, b"urgent"),
            110..115 => _ = node.inform(id, Inform::new(InformReason::UserCongestion)),
            115..160 => _ = node.inform(id, Inform::new(InformReason::UserQosChange)),
            160..163 if !self.is_sound => self.ledger.ends[end].told += u32::from(node.reset(id).is_ok()),
            163..166 if !self.is_sound => self.disconnect(at, id),
            _ => self.ledger.send(end, |data| node.data(id, data).is_ok()),
        }
    }

    fn connect(&mut self) {
        let (from, to) = (self.random.usize(..NODES), self.random.usize(..NODES));
        let credit = self.random.choice([0, 0, 1, 2, 7, 127]).unwrap();
        let quality = if credit == 0 { Quality::Class2 } else { Quality::Class3 { credit } };
        let request = Connect::new(address(to, self.random.bool())).with_quality(quality);
        if let Ok(id) = self.nodes[from].connect(USER, &request) {
            self.open.insert((from, id), self.ledger.open(self.is_sound || credit > 0));
        }
    }

    fn disconnect(&mut self, at: usize, id: ConnectionId) {
        self.nodes[at].disconnect(id, &Disconnect::normal()).unwrap();
        self.ledger.ends[self.open.remove(&(at, id)).unwrap()].told += 1;
    }

    fn send_unitdata(&mut self) {
        let stream = self.random.usize(..STREAMS);
        let (from, called) = (stream % NODES, address((stream + 1) % NODES, stream >= NODES));
        self.ledger.send(stream, |data| {
            let request = Unitdata::new(called, address(from, false), data).with_sequence_control(stream as u32);
            self.nodes[from].unitdata(USER, &request.with_return_on_error(true)).is_ok()
        });
    }

    fn serve(&mut self, at: usize) {
        let node = &mut self.nodes[at];
        while let Some((_, indication)) = node.poll_indication() {
            match indication {
                Indication::Connect(id, request) => {
                    self.open.insert((at, id), self.ledger.open(self.is_sound || request.quality != Quality::Class2));
                    node.accept(id, &Accept::new()).unwrap();
                }
                Indication::Data(id, data) => self.ledger.receive(self.open[&(at, id)], &data),
                Indication::Reset(id, _) => {
                    self.ledger.ends[self.open[&(at, id)]].told += 1;
                    let _ = node.reset_response(id);
                }
                Indication::Disconnect(id, _) => self.ledger.ends[self.open.remove(&(at, id)).unwrap()].told += 1,
                Indication::Unitdata(it) if self.is_sound => {
                    self.ledger.receive(Ledger::sender_of(&it.data).unwrap(), &it.data)
                }
                _ => {}
            }
        }
        while let Some(msu) = node.poll_transfer() {
            self.link.send(&mut self.random, self.now, msu);
        }
    }

    fn run_for(&mut self, duration: Duration) {
        let end = self.now + duration;
        (0..NODES).for_each(|at| self.serve(at));
        while self.now < end {
            let deadlines = self.nodes.iter().filter_map(Node::deadline);
            self.now = deadlines.chain(self.link.next_arrival()).fold(end, Duration::min);
            for at in 0..NODES {
                self.nodes[at].advance(self.now);
                self.serve(at);
            }
            while let Some(msu) = self.link.arrive(self.now) {
                // Damage may have made up the destination of an answer.
                let at = (msu.label.dpc.0 as usize).wrapping_sub(1);
                let Some(node) = self.nodes.get_mut(at) else { continue };
                let taken = node.receive(&msu);
                assert!(taken.is_ok() || !self.is_sound, "{taken:?} for {msu:?}");
                self.serve(at);
            }
        }
    }

    /// Busy spells, and quiet ones in which only the timers act. Then the faults end, and every window opens.
    fn run(seed: u64, faults: Faults, messages: u64) -> Self {
        let mut world = Self::new(seed, faults);
        while world.link.carried < messages {
            (0..4).for_each(|_| {
                world.act();
                world.run_for(Duration::ZERO);
            });
            let is_quiet = world.random.u32(..2000) == 0;
            world.run_for(if is_quiet { HOUR / 3 } else { Duration::from_millis(10) });
        }
        world.link.faults = Faults::default();
        for &(at, id) in world.open.keys() {
            let _ = world.nodes[at].inform(id, Inform::new(InformReason::UserQosChange));
        }
        world.run_for(HOUR);
        world
    }

    fn assert_nothing_stays(mut self) {
        self.is_sound = false;
        while let Some(&(at, id)) = self.open.keys().next() {
            self.disconnect(at, id);
            self.run_for(Duration::ZERO);
        }
        self.run_for(HOUR);
        for node in &self.nodes {
            assert_eq!((node.held(), node.deadline()), (Held::default(), None));
        }
    }
}

fn simulate(seeds: std::ops::Range<u64>, messages: u64) {
    let faulty = Faults { loss: 0.01, duplication: 0.01, delay: 0.002, ..Faults::default() };
    for seed in seeds {
        println!("seed {seed}");
        let sound = World::run(seed, Faults::default(), messages);
        sound.ledger.judge(true);
        assert!(sound.ledger.ends.iter().all(|end| end.told == 0));
        assert_eq!(sound.ledger.delivered, sound.ledger.sent());
        assert!(sound.ledger.delivered > messages / 8);
        sound.assert_nothing_stays();

        for (faults, told_first) in [(faulty, true), (Faults { overtaking: 0.005, ..faulty }, false)] {
            let world = World::run(seed, faults, messages);
            world.ledger.judge(told_first);
            println!("{} delivered of {}, {} gaps", world.ledger.delivered, world.ledger.sent(), world.ledger.gaps);
            assert!(world.ledger.gaps > 0 && world.ledger.delivered > messages / 8);
            world.assert_nothing_stays();
        }

        // SCCP has no checksum, so nothing is promised of damaged data.
        World::run(seed, Faults { damage: 0.05, ..faulty }, messages).assert_nothing_stays();
    }
}

#[test]
fn data_arrives_or_the_user_is_told() {
    simulate(0..1, 20_000);
}

#[test]
#[ignore = "needs a minute"]
fn over_a_million_messages_on_each_kind_of_link() {
    simulate(1..11, 100_001);
}
