//! A feed that fills itself from a reader of `embedded-io` or `embedded-io-async`.

use super::{AnyFeed, Stream};

impl<T: Stream, B: AsMut<[u8]>> AnyFeed<'_, T, B> {
    /// Reads once from `reader`, straight into the buffer. Returns `false` at the end of the input, and then the feed
    /// is [finished](Self::finish), until a later call gets more.
    ///
    /// With a full buffer it reads nothing and returns `true`: take the records first.
    ///
    /// # Errors
    ///
    /// That of the reader. Nothing is lost, and the next call reads again.
    #[cfg(feature = "embedded-io")]
    pub fn fill_from<R: embedded_io::Read + ?Sized>(
        &mut self,
        reader: &mut R,
    ) -> Result<bool, R::Error> {
        let room @ [_, ..] = self.room(1) else { return Ok(true) };
        let count = reader.read(room)?.min(room.len());
        Ok(self.note_read(count))
    }

    /// Reads once from `reader`, straight into the buffer. Returns `false` at the end of the input, and then the feed
    /// is [finished](Self::finish), until a later call gets more.
    ///
    /// With a full buffer it reads nothing and returns `true`: take the records first. The future is as safe to cancel
    /// as that of the reader.
    ///
    /// # Errors
    ///
    /// That of the reader. Nothing is lost, and the next call reads again.
    #[cfg(feature = "embedded-io-async")]
    pub async fn fill_from_async<R: embedded_io_async::Read + ?Sized>(
        &mut self,
        reader: &mut R,
    ) -> Result<bool, R::Error> {
        let room @ [_, ..] = self.room(1) else { return Ok(true) };
        let count = reader.read(room).await?.min(room.len());
        Ok(self.note_read(count))
    }

    /// Takes so many bytes from the free end of the buffer, and says whether that was any.
    fn note_read(&mut self, count: usize) -> bool {
        let (_, progress) = self.parts();
        progress.reopen();
        (progress.held.filled, progress.held.finished) = (progress.held.filled + count, count == 0);
        count > 0
    }
}
