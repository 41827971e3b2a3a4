//! `Codec`, with `tokio-util`.

use futures_util::{SinkExt, StreamExt};
use regex_parse::{Codec, Error, ErrorKind, Parse, regex_type};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::bytes::BytesMut;
use tokio_util::codec::{Decoder, Encoder, FramedRead, FramedWrite};

regex_type!(
    #[regex(stream, display, owned)]
    Setting = r"(?<key>\w+)={value:u8}\r?\n"
);
regex_type!(
    #[regex(stream, display, bytes)]
    Sample = r"\xAA\x55{time:u32:be}{level:f32:le}"
);

async fn sockets() -> (TcpStream, TcpStream) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let client = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
    (client, listener.accept().await.unwrap().0)
}

fn shown(item: Result<Setting, Error>) -> Result<u8, (ErrorKind, usize, u64)> {
    item.map(|setting| setting.value)
        .map_err(|error| (error.kind(), error.offset(), error.line().unwrap()))
}

#[tokio::test]
async fn binary_records_cross_a_socket() {
    let samples = || {
        (0..20_000_u32)
            .map(|n| Sample { time: n.wrapping_mul(0x9E37_79B9), level: n as f32 / -7.0 })
    };
    let (client, server) = sockets().await;
    let send = async {
        let mut writer = FramedWrite::new(client, Codec::<Sample>::new());
        for sample in samples() {
            writer.feed(sample).await.unwrap();
        }
        writer.close().await.unwrap();
    };
    let receive = FramedRead::new(server, Codec::<Sample>::new())
        .map(|item| item.unwrap().unwrap())
        .collect::<Vec<_>>();
    assert!(tokio::join!(send, receive).1.into_iter().eq(samples()));
}

#[tokio::test]
async fn a_bad_record_does_not_end_the_stream_even_the_last_one() {
    let (mut client, server) = sockets().await;
    client.write_all(b"a=1\r\nb=300\n?\nc\xFF\nlonglonglonglong=2\nd=4\ne=").await.unwrap();
    drop(client);
    let items =
        FramedRead::new(server, Codec::new().with_limit(12)).map(|item| shown(item.unwrap()));
    let expected = [
        Ok(1),
        Err((ErrorKind::Conversion, 7, 2)),
        Err((ErrorKind::Unexpected, 11, 3)),
        Err((ErrorKind::InvalidUtf8, 14, 4)),
        Err((ErrorKind::Capacity, 16, 5)),
        Ok(4),
        Err((ErrorKind::UnexpectedEnd, 41, 7)),
    ];
    assert_eq!(items.collect::<Vec<_>>().await, expected);
}

#[tokio::test]
async fn a_line_ends_in_crlf_on_the_wire_and_in_lf_for_display() {
    let (client, mut server) = sockets().await;
    let setting = Setting { key: "größe".into(), value: 7 };
    assert_eq!(setting.to_string(), "größe=7\n");
    FramedWrite::new(client, Codec::new()).send(setting).await.unwrap();
    let mut received = String::new();
    server.read_to_string(&mut received).await.unwrap();
    assert_eq!(received, "größe=7\r\n");
}

#[test]
fn only_the_line_feeds_of_the_pattern_gain_a_carriage_return() {
    #[derive(Parse)]
    #[regex(r"<{}(?:\r\n|\n)", display)]
    struct Inner(u8);
    #[derive(Parse)]
    #[regex(r"(?s)(.*)\n(<.*)(?:\r?\n|$)", stream, display)]
    struct Outer(String, Inner);

    let mut bytes = BytesMut::new();
    Codec::new().encode(Outer("a\nb".into(), Inner(1)), &mut bytes).unwrap();
    assert_eq!(bytes, "a\nb\n<1\r\n\r\n");
}

#[test]
fn a_value_that_cannot_be_written_leaves_no_part_of_itself() {
    #[derive(Parse)]
    #[regex("n={};", stream, display)]
    struct Broken(#[regex(print_with = |_, _| Err(std::fmt::Error))] u8);

    let mut bytes = BytesMut::from("earlier");
    assert!(Codec::new().encode(Broken(1), &mut bytes).is_err());
    assert_eq!(bytes, "earlier");
}

#[test]
fn reading_goes_on_after_an_end_of_the_input() {
    let (mut codec, bytes) = (Codec::new(), &mut BytesMut::from("a=1\nb="));
    assert_eq!(codec.decode(bytes).unwrap().map(shown), Some(Ok(1)));
    assert_eq!(codec.decode(bytes).unwrap(), None);
    assert_eq!(
        codec.decode_eof(bytes).unwrap().map(shown),
        Some(Err((ErrorKind::UnexpectedEnd, 6, 2)))
    );
    assert_eq!(codec.decode_eof(bytes).unwrap(), None);
    bytes.extend(b"c=");
    assert_eq!(codec.decode(bytes).unwrap(), None);
    bytes.extend(b"3\n");
    assert_eq!(codec.decode(bytes).unwrap().map(shown), Some(Ok(3)));
}

#[test]
fn a_record_that_is_too_long_is_not_kept() {
    let (mut codec, bytes, mut errors) =
        (Codec::<Setting>::new().with_limit(100), &mut BytesMut::new(), 0);
    for _ in 0..1000 {
        bytes.extend([b'a'; 500]);
        while let Some(item) = codec.decode(bytes).unwrap() {
            errors += usize::from(item.is_err());
        }
        assert!(bytes.len() < 5000);
    }
    assert_eq!(errors, 1);
}

#[test]
fn a_decoder_around_it_may_take_a_payload() {
    let (mut codec, bytes) = (Codec::new(), &mut BytesMut::from("a=3\néxb=2\n?"));
    assert_eq!(codec.decode(bytes).unwrap().map(shown), Some(Ok(3)));
    assert_eq!(bytes.split_to(3), "éx");
    assert_eq!(codec.decode(bytes).unwrap().map(shown), Some(Ok(2)));
    assert_eq!(codec.decode(bytes).unwrap().map(shown), Some(Err((ErrorKind::Unexpected, 11, 3))));
}
