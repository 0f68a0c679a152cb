//! Time per message on Ethernet, IPv4, SCTP and M3UA: `cargo bench -p ss7-capture`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use capture::{Payload, ProtocolData, Reader, Writer};

const MESSAGES: u32 = 100_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for associations in [2, 1000] {
        let mut writer = Writer::new(Vec::new())?;
        for n in 0..MESSAGES {
            let data = ProtocolData::new(n % associations, 5000, 3, &[0x55; 100]);
            writer.write(Duration::from_micros(n.into()), &Payload::M3ua(data))?;
        }
        let file = writer.finish()?;
        let mut best = Duration::MAX;
        for _ in 0..200 {
            let start = Instant::now();
            let mut reader = Reader::new(file.as_slice())?;
            while let Some(message) = reader.next_message()? {
                black_box(message);
            }
            best = best.min(start.elapsed());
            assert_eq!(reader.statistics().messages, u64::from(MESSAGES));
        }
        println!("{associations} associations: {:?} a message", best / MESSAGES);
    }
    Ok(())
}
