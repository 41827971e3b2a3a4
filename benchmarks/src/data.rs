//! The input files, or seeded look-alikes of those that the folder does not have.

use std::path::PathBuf;

use fastrand::Rng;

pub struct Data {
    folder: Option<PathBuf>,
}

impl Data {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder }
    }

    fn real(&self, name: &str) -> Option<PathBuf> {
        self.folder.as_ref().map(|folder| folder.join(name)).filter(|path| path.exists())
    }

    /// The name of a workload on this file, marked if the file is generated.
    pub fn label(&self, workload: &str, name: &str) -> String {
        format!(
            "{}{}",
            workload.replace('_', " "),
            if self.real(name).is_some() { "" } else { " (generated)" }
        )
    }

    pub fn file(&self, name: &str) -> String {
        if let Some(path) = self.real(name) {
            let text = std::fs::read_to_string(&path)
                .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
            return text
                .trim_start_matches('\u{feff}')
                .lines()
                .filter(|line| !line.is_empty())
                .flat_map(|line| [line, "\n"])
                .collect();
        }
        let mut writer = Writer(Rng::with_seed(name.len() as u64));
        (0..1000).map(|_| writer.line(name) + "\n").collect()
    }
}

struct Writer(Rng);

const WORDS: &str = "the request worker connection to closed session client timeout for index of node retry queue leader a update cache";
const WIDE_WORDS: &str = "запрос соединение узел очередь αίτημα σύνδεση 接続 要求を受信 서버 연결 größe déjà обновление сервер";

impl Writer {
    fn number(&mut self, below: u32) -> u32 {
        self.0.u32(..below)
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        self.0.choice(choices.split(' ').collect::<Vec<_>>()).unwrap_or_default().trim_matches('~')
    }

    fn list(
        &mut self,
        count: std::ops::Range<usize>,
        between: &str,
        item: impl Fn(&mut Self) -> String,
    ) -> String {
        (0..self.0.usize(count)).map(|_| item(self)).collect::<Vec<_>>().join(between)
    }

    fn words(&mut self, count: std::ops::Range<usize>, between: &str) -> String {
        self.list(count, between, |this| this.pick(WORDS).to_owned())
    }

    fn date(&mut self, between: char) -> String {
        format!(
            "20{:02}{between}{:02}{between}{:02}",
            self.number(30),
            1 + self.number(12),
            1 + self.number(28)
        )
    }

    fn time(&mut self) -> String {
        format!("{:02}:{:02}:{:02}", self.number(24), self.number(60), self.number(60))
    }

    fn url(&mut self, pairs: usize) -> String {
        let query = self.list(1..pairs, "&", |this| this.words(2..3, "="));
        format!(
            "{}://{}.example/{}.html?{query}",
            self.pick("http https"),
            self.pick(WORDS),
            self.words(1..7, "/")
        )
    }

    fn sentence(&mut self) -> String {
        let (time, n) = (self.time().replace(':', ""), self.number(9000));
        let body = match self.number(8) {
            0 => {
                format!("GNGGA,{time}.00,51{n:04}.{n},N,012{n:04}.{n},E,1,09,0.9,{n}.5,M,47.0,M,,")
            }
            1 => format!("GNRMC,{time}.00,A,51{n:04}.{n},N,012{n:04}.{n},E,0.0,,010203,2.5,E,A,V"),
            2 => format!(
                "GNGSA,A,3,{},,,,,,,,1.2,0.9,0.8,1",
                self.list(5..6, ",", |this| format!("{:02}", this.number(33)))
            ),
            3 => format!("GNVTG,,T,,M,{n}.0,N,{n}.1,K,A"),
            _ => {
                let satellite = |this: &mut Self| {
                    format!(
                        "{:02},{:02},{:03},{}",
                        this.number(33),
                        this.number(90),
                        this.number(360),
                        this.pick("~ 21 35")
                    )
                };
                format!("GPGSV,3,1,11,{},1", self.list(1..5, ",", satellite))
            }
        };
        format!("${body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
    }

    fn line(&mut self, file: &str) -> String {
        let (time, n) = (self.time(), self.number(65_000));
        match file {
            "UnicodeData.txt" => {
                let (name, category) =
                    (self.words(2..7, " ").to_uppercase(), self.pick("Lo Lo Lo So Lu Mn"));
                format!(
                    "{n:04X};{name};{category};0;{};{};;;;N;;;{};;",
                    self.pick("L L L ON NSM"),
                    self.pick("~ ~ ~ ~ 0041"),
                    self.pick("~ ~ ~ ~ ~ 00C0")
                )
            }
            "access.log" => {
                let (path, referrer) =
                    (self.words(1..4, "/"), if n % 3 == 0 { "-".to_owned() } else { self.url(3) });
                let agent =
                    format!("Browser/5.0 (compatible; {}) Engine/{n}.1", self.words(4..14, "; "));
                format!(
                    "192.0.2.{} - - [23/Mar/2015:{time} -0700] \"GET /{path} HTTP/1.1\" {} {n} \"{referrer}\" \"{agent}\"",
                    n % 256,
                    self.pick("200 200 404")
                )
            }
            "datetimes.txt" => format!("{}T{time}Z", self.date('-')),
            "service.log" => {
                let header = format!("[{n}:1402453958{n}:({n})]: ({:032x}): ", self.0.u128(..));
                format!(
                    "{} {time} {}4: {header}{} {{/src/{}.cc:run():{n}}}",
                    self.date('/'),
                    self.pick("I E W"),
                    self.words(4..16, " "),
                    self.words(2..4, "/")
                )
            }
            "Zookeeper.log" => {
                let (level, class) = (self.pick("INFO WARN ERROR"), self.words(2..5, ""));
                format!(
                    "{} {time},{:03} - {level:5} [Worker:{n}:{class}@{}] - {}",
                    self.date('-'),
                    n % 1000,
                    n % 900,
                    self.words(3..14, " ")
                )
            }
            "syslog" => {
                let (month, program) =
                    (self.pick("Jan Jun Dec"), self.pick("sshd systemd kernel postfix/smtpd cron"));
                let pid = if program == "kernel" { String::new() } else { format!("[{n}]") };
                format!(
                    "{month} {:2} {time} host-{} {program}{pid}: {}",
                    1 + n % 28,
                    n % 20,
                    self.words(3..16, " ")
                )
            }
            "urls.txt" => self.url(60),
            "gps.nmea" => self.sentence(),
            "table.csv" => self.list(8..9, ",", |this| match this.number(8) {
                0 => format!("\"{}, \"\"{}\"\"\"", this.words(1..4, " "), this.pick(WORDS)),
                1..4 => this.number(100_000).to_string(),
                _ => this.words(0..4, " "),
            }),
            "wide.log" => {
                let text = self.list(4..14, " ", |this| this.pick(WIDE_WORDS).to_owned());
                format!(
                    "{} {} [{}] {text}",
                    self.pick(WIDE_WORDS),
                    self.pick(WIDE_WORDS),
                    self.pick(WIDE_WORDS)
                )
            }
            "addresses" => {
                format!("{}{n}@{}.example", self.words(1..3, "."), self.words(1..3, "-"))
            }
            "agents" => format!(
                "Mozilla/5.0 ({}) Mobile/{n} {} Reader/{}.{}",
                self.words(3..12, "; "),
                self.words(1..5, " "),
                n % 90,
                n % 7
            ),
            _ => unreachable!("no look-alike of {file}"),
        }
    }
}
