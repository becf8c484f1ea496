struct ParcelLabelValue {
  1: optional string value,
} (
  wireshift.nullable = "value",
  wireshift.wraps = "value"
)

enum Size {
  x_small = 1,
  large = 2,
} (
  wireshift.closed = "true",
  wireshift.names = "x_small=x-small"
)

union ParcelCode {
  1: i64 integer_value,
  2: string string_value,
} (wireshift.wraps = "union")

struct Parcel {
  1: double net_kg (wireshift.name = "net-kg"),
  2: i32 count (vt.ge = "0", vt.le = "255", wireshift.type = "integer(0..255)"),
  3: optional ParcelLabelValue label,
  4: optional Size size,
  5: optional ParcelCode code,
  6: map<string, string> additional_properties (wireshift.type.value = "any"),
} (
  wireshift.implicit = "additional_properties",
  wireshift.required = "net_kg,count",
  wireshift.rest = "additional_properties",
  wireshift.rules = "1",
  wireshift.source = "f27e04268573ccd0"
)
