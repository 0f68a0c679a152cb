//! Opens a class 2 connection, sends some data, prints the answer and releases the connection.
//!
//! ```sh
//! cargo run -p ss7-sccp --features service --example class_2_client
//! ```
//!
//! The server is a second node in this process. With a real network, `carry` is where the messages would go to MTP.

use std::error::Error;
use std::time::Instant;

use sccp::service::{Accept, Config, Connect, Disconnect, Indication, Node};
use sccp::{Hex, PointCode, Ssn};

const CLIENT: PointCode = PointCode(1);
const SERVER: PointCode = PointCode(2);

fn main() -> Result<(), Box<dyn Error>> {
    let start = Instant::now();
    let mut client = Node::new(Config::new(CLIENT).with_subsystem(Ssn::MSC))?;
    let mut server = Node::new(Config::new(SERVER).with_subsystem(Ssn::HLR))?;

    client.connect(Ssn::MSC, &Connect::new(client.address(SERVER, Ssn::HLR)))?;

    while client.held().connections > 0 {
        client.advance(start.elapsed());
        while let Some((_, indication)) = client.poll_indication() {
            match indication {
                Indication::ConnectConfirm(connection, _) => client.data(connection, b"hello")?,
                Indication::Data(connection, data) => {
                    println!("the server says {}", String::from_utf8_lossy(&data));
                    client.disconnect(connection, &Disconnect::normal())?;
                }
                Indication::Disconnect(_, disconnect) => return Err(format!("lost: {:?}", disconnect.reason).into()),
                _ => {}
            }
        }
        carry(&mut client, &mut server)?;

        server.advance(start.elapsed());
        while let Some((_, indication)) = server.poll_indication() {
            match indication {
                Indication::Connect(connection, _) => _ = server.accept(connection, &Accept::new())?,
                Indication::Data(connection, data) => server.data(connection, &data.to_ascii_uppercase())?,
                _ => {}
            }
        }
        carry(&mut server, &mut client)?;
    }
    Ok(())
}

fn carry(from: &mut Node, to: &mut Node) -> Result<(), Box<dyn Error>> {
    while let Some(msu) = from.poll_transfer() {
        println!("{} > {}  {}", msu.label.opc, msu.label.dpc, Hex(&msu.data));
        to.receive(&msu)?;
    }
    Ok(())
}
