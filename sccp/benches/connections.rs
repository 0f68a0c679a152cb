//! Holds up to a million idle connections, and measures their memory and the cost of a message and of a timer.
//!
//! It fails if a million connections take more than 256 octets each.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use sccp::mtp3::{Msu, RoutingLabel, ServiceIndicator};
use sccp::service::{Accept, Config, Indication, Node};
use sccp::{Address, Class, Cr, Dt1, LocalReference, Message, PointCode, ProtocolClass, Ssn};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const MOST_CONNECTIONS: u32 = 1_000_000;
const MOST_OCTETS: f64 = 256.0;
const OPERATIONS: u32 = 2_000_000;

fn receive<'a>(node: &mut Node, message: impl Into<Message<'a>>) -> Result<()> {
    let mut buffer = [0; 64];
    let length = message.into().encode(&mut buffer)?;
    let label = RoutingLabel::new(PointCode(1), PointCode(2), 0);
    Ok(node.receive(&Msu::new(ServiceIndicator::SCCP, label, &buffer[..length]))?)
}

/// A node that has accepted connections, each at its own time.
fn connected(count: u32) -> Result<Node> {
    let mut config = Config::new(PointCode(2)).with_subsystem(Ssn::HLR);
    // The peer is silent for as long as the timers are measured.
    config.timers.receive_inactivity = Duration::from_secs(1 << 30);
    let mut node = Node::new(config)?;
    for reference in 0..count {
        node.advance(Duration::from_micros(reference.into()));
        let class = ProtocolClass::new(Class::BASIC_CONNECTION);
        receive(&mut node, Cr::new(LocalReference(reference), class, Address::on_ssn(Ssn::HLR)))?;
        let Some((_, Indication::Connect(id, _))) = node.poll_indication() else { return Err("no N-CONNECT".into()) };
        node.accept(id, &Accept::new())?;
        node.poll_transfer().ok_or("no CC")?;
    }
    Ok(node)
}

fn nanoseconds(mut operation: impl FnMut(u32) -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    (0..OPERATIONS).try_for_each(&mut operation)?;
    Ok(start.elapsed().as_secs_f64() * 1e9 / f64::from(OPERATIONS))
}

/// Receives a DT1 and sends one back, on connections picked at random from the first `among`.
fn echo(node: &mut Node, among: u32) -> Result<f64> {
    nanoseconds(|round| {
        let reference = LocalReference(round.wrapping_mul(0x9e37_79b9) % among + 1);
        receive(node, Dt1::new(reference, Default::default(), &[0; 32]))?;
        let Some((_, Indication::Data(id, data))) = node.poll_indication() else { return Err("no N-DATA".into()) };
        node.data(id, &data)?;
        black_box(node.poll_transfer().ok_or("no DT1")?);
        Ok(())
    })
}

/// Lets T(ias) expire, which sends IT and starts it again.
fn timer(node: &mut Node) -> Result<f64> {
    nanoseconds(|_| {
        node.advance(node.deadline().ok_or("no timer")?);
        black_box(node.poll_transfer().ok_or("no IT")?);
        Ok(())
    })
}

fn main() -> Result<()> {
    println!("connections  octets each  timer ns  echo ns, 1,000 busy  echo ns, all busy");
    for count in [1000, 10_000, 100_000, MOST_CONNECTIONS] {
        let mut node = Err("not built".into());
        let octets = allocation_counter::measure(|| node = connected(count)).bytes_current as f64 / f64::from(count);
        let node = &mut node?;
        let (timer, few, all) = (timer(node)?, echo(node, 1000)?, echo(node, count)?);
        assert_eq!(node.held().connections, count as usize);
        println!("{count:>11}  {octets:>11.0}  {timer:>8.0}  {few:>19.0}  {all:>17.0}");
        assert!(count < MOST_CONNECTIONS || octets <= MOST_OCTETS, "more than {MOST_OCTETS} octets a connection");
    }
    Ok(())
}
