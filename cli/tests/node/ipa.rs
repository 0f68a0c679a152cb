//! The IPA link, on 127.0.0.1.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::process::{PATIENCE, Process, assert_pings, node, ping};

fn send(stream: &mut TcpStream, frames: &str) {
    // An octet at a time, since TCP may cut a frame anywhere.
    hex::decode(frames.replace(' ', "")).unwrap().chunks(1).for_each(|octet| stream.write_all(octet).unwrap());
}

#[track_caller]
fn expect(stream: &mut TcpStream, frames: &str) {
    let frames = frames.replace(' ', "");
    let mut octets = vec![0; frames.len() / 2];
    stream.read_exact(&mut octets).unwrap();
    assert_eq!(hex::encode(octets), frames);
}

#[test]
fn it_names_itself_and_comes_back_after_a_lost_link() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let _node = Process::start(&mut node(&format!("--point-code 2 --echo 6 --ipa {address} --ipa-name b")));
    for reference in ["010000", "020000"] {
        let stream = &mut listener.accept().unwrap().0;
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.set_nodelay(true).unwrap();
        send(stream, "0003fe 040101");
        expect(stream, "0006fe 05 0003 01 6200  0001fe 06");
        send(stream, "0001fe 06  0000fe  0001ee 00  0000fd  0001fe 00");
        expect(stream, "0001fe 01");
        send(stream, "000afd 01 aa0000 02 0200 024206");
        expect(stream, &format!("0009fd 02 aa0000 {reference} 02 00"));
        send(stream, "00fffd 06");
    }
}

#[test]
fn one_node_pings_another_in_every_class() {
    let echo = Process::start(&mut node("--point-code 2 --peer 1 --echo 6 --ipa-listen 127.0.0.1:0"));
    let listening = echo.errors.find("listening on 127.0.0.1:");
    let client = format!("--point-code 1 --peer 2 --ipa {}", listening.rsplit(' ').next().unwrap());
    assert_pings(&mut node(&format!("{client} --ping 6 --size 3000")), &[0, 1, 2, 3]);
    assert_pings(&mut node(&format!("{client} --ping 6 --size 65535 --class 2,3")), &[2, 3]);

    let (status, said) = ping(&mut node(&format!("{client} --ping 7 --class 2")));
    assert!(status == Some(1) && said.contains("class 2: refused: unequipped user"), "{said}");
}
