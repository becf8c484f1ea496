namespace * plant

enum Meter_Mode {
  MODE_UNSPECIFIED = 0,
  MODE_FAST = 5,
} (wireshift.name = "Meter.Mode")

struct Meter {
  /** Counted since installation. */
  1: string total (wireshift.type = "uint64"),
  2: i32 drift (wireshift.type = "int32/zigzag"),
  4: optional string label,
  5: Meter_Mode mode,
  6: map<i32, string> slots,
  7: optional string url,
  8: optional Meter parent,
  9: optional i64 seen (wireshift.type = "instant(nanos)"),
  10: optional i64 period (wireshift.type = "duration(nanos)"),
  11: optional map<string, string> extra (wireshift.type.value = "any"),
} (
  wireshift.choices = "url=source,parent=source",
  wireshift.implicit = "total,drift,mode,slots",
  wireshift.rules = "1",
  wireshift.source = "926fdc9493661f32"
)
