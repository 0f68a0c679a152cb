//! Finds the management message in a unitdata message (Q.713 5.1).

use crate::{Address, Error, Frame, MessageType, Ssn, schema, scmg};

/// Frames the management message that a UDT, XUDT or LUDT for subsystem 1 carries.
///
/// Its offsets count from the start of the message that carries it. To decode it, pass that
/// message's data to [`scmg::decode`].
#[inline]
pub fn management<'a>(frame: &Frame<'a>) -> Option<Result<Frame<'a>, Error>> {
    let data = match MessageType(frame.code()) {
        MessageType::UDT | MessageType::XUDT => &schema::DATA,
        MessageType::LUDT => &schema::LONG_DATA,
        _ => return None,
    };
    // Decoding the address is the dear part, and one without an octet of 1 is for another subsystem.
    let called =
        frame.piece(&schema::CALLED_PARTY_ADDRESS).filter(|piece| piece.octets.contains(&Ssn::MANAGEMENT.0))?;
    let called: Address<'_> = called.decode().ok()?;
    let is_whole = || frame.piece(&schema::SEGMENTATION).is_none();
    let data = (called.ssn == Some(Ssn::MANAGEMENT) && is_whole()).then(|| frame.piece(data))??;
    Some(frame.inner(&data, &scmg::PROTOCOL))
}
