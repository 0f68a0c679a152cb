//! A network that loses, delays, duplicates and damages messages.

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use sccp::mtp3::Msu;

/// Each is the chance for one message.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Faults {
    pub loss: f64,
    pub duplication: f64,
    /// Up to two seconds, for which later messages with its SLS wait too.
    pub delay: f64,
    /// Up to two seconds, in which later messages with its SLS pass it. MTP almost never does this.
    pub overtaking: f64,
    pub damage: f64,
}

#[derive(Default)]
pub struct Link {
    pub faults: Faults,
    pub carried: u64,
    on_the_way: BTreeMap<(Duration, u64), Msu<'static>>,
    /// When the last message of each origin, destination and SLS arrives.
    last_arrival: BTreeMap<(u32, u32, u8), Duration>,
}

impl Link {
    pub fn send(&mut self, random: &mut Rng, now: Duration, mut msu: Msu<'static>) {
        if random.f64() < self.faults.loss {
            return;
        }
        if random.f64() < self.faults.damage {
            let mut octets = msu.data.to_vec();
            let at = random.usize(..octets.len().min(24));
            match random.u8(..3) {
                0 => octets.truncate(at),
                1 => octets[at] = random.u8(..24),
                _ => octets[at] ^= 1 << random.u8(..8),
            }
            msu.data = octets.into();
        }
        for _ in 0..1 + usize::from(random.f64() < self.faults.duplication) {
            let mut delay = |chance| Duration::from_millis(if random.f64() < chance { random.u64(..2000) } else { 0 });
            let last = self.last_arrival.entry((msu.label.opc.0, msu.label.dpc.0, msu.label.sls)).or_default();
            *last = (now + Duration::from_millis(5) + delay(self.faults.delay)).max(*last);
            self.carried += 1;
            self.on_the_way.insert((*last + delay(self.faults.overtaking), self.carried), msu.clone());
        }
    }

    pub fn next_arrival(&self) -> Option<Duration> {
        self.on_the_way.keys().next().map(|&(time, _)| time)
    }

    pub fn arrive(&mut self, now: Duration) -> Option<Msu<'static>> {
        self.on_the_way.first_entry().filter(|entry| entry.key().0 <= now).map(|entry| entry.remove())
    }
}
