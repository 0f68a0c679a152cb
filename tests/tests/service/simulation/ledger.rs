//! What each user sent, received and was told, kept apart from the nodes.

/// One end of a connection, or one class 1 stream.
#[derive(Debug, Default)]
pub struct End {
    /// Whether the service promises anything of this end's data.
    pub judged: bool,
    /// How many resets and disconnects its user has seen.
    pub told: u32,
    /// That count as each piece of its data was sent.
    told_at_sending: Vec<u32>,
    /// How far the peer has received its data, and the peer's count at that time.
    received_up_to: usize,
    peer_told: u32,
    /// The end that its data reaches, and that whose data reaches it.
    peer: Option<usize>,
    /// It received something damaged, repeated, out of order or after a gap, with no warning before.
    surprised: bool,
}

#[derive(Default)]
pub struct Ledger {
    pub ends: Vec<End>,
    pub delivered: u64,
    pub gaps: u64,
}

/// Data that names its sender and its number, and whose length and contents follow from those.
fn piece(sender: usize, number: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed((sender << 32 | number) as u64);
    let length = if random.u8(..8) == 0 { random.usize(8..1500) } else { random.usize(8..40) };
    let mut data = vec![0; length];
    random.fill(&mut data);
    data[..4].copy_from_slice(&(sender as u32).to_le_bytes());
    data[4..8].copy_from_slice(&(number as u32).to_le_bytes());
    data
}

impl Ledger {
    pub fn open(&mut self, judged: bool) -> usize {
        self.ends.push(End { judged, ..End::default() });
        self.ends.len() - 1
    }

    /// Offers the next piece of an end's data, and notes it if it is taken.
    pub fn send(&mut self, sender: usize, request: impl FnOnce(&[u8]) -> bool) {
        let end = &mut self.ends[sender];
        if request(&piece(sender, end.told_at_sending.len())) {
            end.told_at_sending.push(end.told);
        }
    }

    pub fn sender_of(data: &[u8]) -> Option<usize> {
        data.first_chunk().map(|&octets| u32::from_le_bytes(octets) as usize)
    }

    pub fn receive(&mut self, receiver: usize, data: &[u8]) {
        self.delivered += 1;
        let surprised = self.expect(receiver, data).is_none();
        self.ends[receiver].surprised |= surprised;
    }

    fn expect(&mut self, receiver: usize, data: &[u8]) -> Option<()> {
        let (sender, number) = (Self::sender_of(data)?, Self::sender_of(data.get(4..)?)?);
        let (told, peer) = (self.ends[receiver].told, *self.ends[receiver].peer.get_or_insert(sender));
        let from = self.ends.get_mut(sender).filter(|_| peer == sender && data == piece(sender, number))?;
        let told_at_sending = *from.told_at_sending.get(number)?;
        let next = std::mem::replace(&mut from.received_up_to, number + 1);
        let receiver_was_told = std::mem::replace(&mut from.peer_told, told) < told;
        self.gaps += u64::from(number > next);
        let sender_was_told = || from.told_at_sending[number - 1] < told_at_sending;
        (number == next || (number > next && (receiver_was_told || sender_was_told()))).then_some(())
    }

    /// Judges once the network is quiet. With `told_first`, a user must be told before the data that follows a gap,
    /// and never gets anything else that is wrong.
    pub fn judge(&self, told_first: bool) {
        for (index, end) in self.ends.iter().enumerate().filter(|(_, end)| end.judged) {
            assert!(!end.surprised || (!told_first && end.told > 0), "end {index} got wrong data: {end:?}");
            let lost = end.told_at_sending.get(end.received_up_to..).and_then(<[u32]>::last);
            let told = |&at_sending: &u32| end.told > if told_first { at_sending } else { 0 };
            assert!(lost.is_none_or(told), "end {index} lost its last data untold: {end:?}");
        }
    }

    pub fn sent(&self) -> u64 {
        self.ends.iter().map(|end| end.told_at_sending.len() as u64).sum()
    }
}
