//! SCCP over IPA (SCCPlite): frames of a 16-bit length, a stream octet and a payload, on one TCP connection.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::ensure;

use crate::complain;

const SCCP: u8 = 0xfd;
const CONTROL: u8 = 0xfe;

const PING: u8 = 0x00;
const PONG: u8 = 0x01;
const ID_GET: u8 = 0x04;
const ID_RESP: u8 = 0x05;
const ID_ACK: u8 = 0x06;
const UNIT_NAME: u8 = 0x01;

const RETRY: Duration = Duration::from_millis(500);
const ACCEPT_POLL: Duration = Duration::from_millis(20);
/// The node's timers wait while it connects or writes.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(2);
const WRITE_TIMEOUT: Duration = Duration::from_secs(10);
/// A PING after this much silence makes TCP notice a peer that has vanished.
const SILENCE: Duration = Duration::from_secs(30);

pub enum Event {
    Up,
    Sccp(Vec<u8>),
    Down,
}

enum Role {
    Client { addresses: Vec<SocketAddr>, next_try: Instant, has_complained: bool },
    Server(TcpListener),
}

pub struct Ipa {
    role: Role,
    /// The payload of ID_RESP.
    identity: Vec<u8>,
    session: Option<Session>,
    /// The session failed while sending.
    failure: Option<io::Error>,
}

struct Session {
    stream: TcpStream,
    peer: SocketAddr,
    received: Vec<u8>,
    /// Where the next frame starts in `received`.
    start: usize,
    last_heard: Instant,
    has_acknowledged: bool,
    is_up: bool,
}

impl Ipa {
    pub fn client(server: &str, name: &str) -> anyhow::Result<Self> {
        let addresses: Vec<_> = server.to_socket_addrs()?.collect();
        ensure!(!addresses.is_empty(), "the host has no address");
        Self::new(Role::Client { addresses, next_try: Instant::now(), has_complained: false }, name)
    }

    pub fn server(address: SocketAddr) -> anyhow::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        complain(format_args!("listening on {}", listener.local_addr()?));
        Self::new(Role::Server(listener), "ss7")
    }

    fn new(role: Role, name: &str) -> anyhow::Result<Self> {
        // The length counts the tag and a closing zero.
        let Ok(length) = u8::try_from(name.len() + 2) else { anyhow::bail!("--ipa-name is too long") };
        let identity = [&[ID_RESP, 0, length, UNIT_NAME], name.as_bytes(), &[0]].concat();
        Ok(Self { role, identity, session: None, failure: None })
    }

    /// Waits for something to happen, for at most `timeout`. It may return sooner with nothing.
    pub fn receive(&mut self, timeout: Option<Duration>) -> Option<Event> {
        let timeout = timeout.unwrap_or(Duration::MAX);
        let Some(session) = &mut self.session else {
            self.session = self.role.open(timeout);
            return None;
        };
        match self.failure.take().map_or_else(|| session.receive(timeout, &self.identity), Err) {
            Ok(event) => event,
            Err(error) => {
                complain(format_args!("link to {} lost: {error}", session.peer));
                self.session.take().filter(|session| session.is_up).map(|_| Event::Down)
            }
        }
    }

    /// Sends an SCCP message. A failure shows as [`Event::Down`].
    pub fn send(&mut self, message: &[u8]) {
        match self.session.as_mut().filter(|session| session.is_up && self.failure.is_none()) {
            Some(session) => self.failure = session.send(SCCP, message).err(),
            None => complain("a message was not sent: the link is down"),
        }
    }
}

impl Role {
    fn open(&mut self, timeout: Duration) -> Option<Session> {
        match self {
            Self::Client { next_try, .. } if Instant::now() < *next_try => {
                sleep(timeout.min(next_try.saturating_duration_since(Instant::now())));
                None
            }
            Self::Client { addresses, next_try, has_complained } => {
                let address = *addresses.first()?;
                let session = TcpStream::connect_timeout(&address, CONNECT_TIMEOUT).and_then(Session::new);
                if let Err(error) = &session {
                    addresses.rotate_left(1);
                    if !*has_complained {
                        complain(format_args!("{address}: {error}; trying again until it answers"));
                    }
                }
                (*next_try, *has_complained) = (Instant::now() + RETRY, session.is_err());
                session.ok()
            }
            Self::Server(listener) => {
                let session = listener.accept().and_then(|(stream, _)| Session::new(stream));
                let session = session.and_then(|mut session| session.acknowledge().map(|()| session));
                session.inspect_err(|_| sleep(timeout.min(ACCEPT_POLL))).ok()
            }
        }
    }
}

impl Session {
    fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(WRITE_TIMEOUT))?;
        let (peer, last_heard) = (stream.peer_addr()?, Instant::now());
        Ok(Self { stream, peer, received: Vec::new(), start: 0, last_heard, has_acknowledged: false, is_up: false })
    }

    fn send(&mut self, stream: u8, payload: &[u8]) -> io::Result<()> {
        let length = u16::try_from(payload.len()).map_err(io::Error::other)?;
        self.stream.write_all(&[&length.to_be_bytes()[..], &[stream], payload].concat())
    }

    fn acknowledge(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.has_acknowledged, true) { Ok(()) } else { self.send(CONTROL, &[ID_ACK]) }
    }

    fn receive(&mut self, timeout: Duration, identity: &[u8]) -> io::Result<Option<Event>> {
        let Some((stream, payload)) = self.next_frame() else { return self.read(timeout).map(|()| None) };
        // A peer that skips the exchange of identities is up with its first message.
        if stream == SCCP && !self.is_up {
            return Ok(self.come_up());
        }
        self.start += 3 + payload.len();
        match (stream, payload.first()) {
            (SCCP, _) => return Ok(Some(Event::Sccp(payload))),
            (CONTROL, Some(&PING)) => self.send(CONTROL, &[PONG])?,
            (CONTROL, Some(&ID_GET)) => self.send(CONTROL, identity).and_then(|()| self.acknowledge())?,
            (CONTROL, Some(&ID_ACK)) => return self.acknowledge().map(|()| self.come_up()),
            (CONTROL, _) => {}
            _ => complain(format_args!("a frame of IPA stream {stream:#04x} was passed over")),
        }
        Ok(None)
    }

    fn come_up(&mut self) -> Option<Event> {
        (!std::mem::replace(&mut self.is_up, true)).then(|| {
            complain(format_args!("link to {} is up", self.peer));
            Event::Up
        })
    }

    fn next_frame(&self) -> Option<(u8, Vec<u8>)> {
        let (&[high, low, stream], rest) = self.received.get(self.start..)?.split_first_chunk()?;
        Some((stream, rest.get(..u16::from_be_bytes([high, low]).into())?.to_vec()))
    }

    fn read(&mut self, timeout: Duration) -> io::Result<()> {
        if self.last_heard.elapsed() >= SILENCE {
            self.last_heard = Instant::now();
            self.send(CONTROL, &[PING])?;
        }
        self.received.drain(..std::mem::take(&mut self.start));
        // A socket takes no timeout of zero.
        self.stream.set_read_timeout(Some(timeout.clamp(Duration::from_millis(1), SILENCE)))?;
        let mut buffer = [0; 8192];
        match self.stream.read(&mut buffer) {
            Ok(0) => Err(io::Error::other("closed by the peer")),
            Ok(length) => {
                self.received.extend(buffer.iter().take(length));
                self.last_heard = Instant::now();
                Ok(())
            }
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted) =>
            {
                Ok(())
            }
            Err(error) => Err(error),
        }
    }
}
