// Each workload's module, data file, pattern and groups. `build.rs` reads this list too.
workloads! {
    unicode_data "UnicodeData.txt"
    r"(?<code>[A-Z0-9]+);(?<name>[^;]+);(?<category>[^;]+);(?<class>[0-9]+);(?<bidi>[^;]+);(?<decomposition>[^;]*);(?<decimal>[0-9]*);(?<digit>[0-9]*);(?<numeric>[-0-9/]*);(?<mirrored>[YN]);(?<old>[^;]*);(?<comment>[^;]*);(?<upper>[^;]*);(?<lower>[^;]*);(?<title>[^;]*)"
    [code name category class bidi decomposition decimal digit numeric mirrored old comment upper lower title]

    access "access.log"
    r#"(?<host>[^ ]+) (?<ident>[^ ]+) (?<user>[^ ]+) \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>[0-9]{3}) (?<size>[0-9]+|-) "(?<referrer>[^"]*)" "(?<agent>[^"]*)""#
    [host ident user time request status size referrer agent]

    datetimes "datetimes.txt"
    r"(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})T(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})Z"
    [year month day hour minute second]

    service "service.log"
    r"(?<time>[^ ]+ [^ ]+) (?<level>[DIWEF])[1234]: (?<header>(?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(?<body>.*?) \{(?<location>[^\}]*)\}"
    [time level header body location]

    zookeeper "Zookeeper.log"
    r"(?<date>[^ ]+) (?<time>[^ ]+) - (?<level>[A-Z]+) +\[(?<thread>.*):(?<class>[^:]*)@(?<line>[0-9]+)\] - (?<text>.*)"
    [date time level thread class line text]

    // The rest are written as people do, with Unicode classes, lazy dots and optional groups.
    access_casual "access.log"
    r#"(?<host>\S+) \S+ (?<user>\S+) \[(?<time>.*?)\] "(?<method>\w+) (?<path>\S+) (?<protocol>.*?)" (?<status>\d+) (?<size>\S+)(?: "(?<referrer>.*?)" "(?<agent>.*?)")?"#
    [host user time method path protocol status size referrer agent]

    datetimes_casual "datetimes.txt"
    r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ](?<hour>\d+):(?<minute>\d+):(?<second>\d+)(?:\.(?<fraction>\d+))?(?<zone>Z|[+-]\d\d:?\d\d)?"
    [year month day hour minute second fraction zone]

    zookeeper_casual "Zookeeper.log"
    r"^(?<date>\d{4}-\d{2}-\d{2}) (?<time>\d{2}:\d{2}:\d{2},\d{3}) - (?<level>\w+)\s+\[(?<thread>.*)\] - (?<text>.*)$"
    [date time level thread text]

    zookeeper_lazy "Zookeeper.log"
    r"(?<date>.*?)\s+(?<time>.*?)\s+-\s+(?<level>.*?)\s+\[(?<node>.*?):(?<component>.*?)@(?<id>.*?)\]\s+-\s+(?<text>.*?)"
    [date time level node component id text]

    syslog "syslog"
    r"(?<month>\w{3})\s+(?<day>\d{1,2}) (?<time>\d+:\d+:\d+) (?<host>\S+) (?<program>[\w./-]+)(?:\[(?<pid>\d+)\])?: (?<text>.*)"
    [month day time host program pid text]
}
