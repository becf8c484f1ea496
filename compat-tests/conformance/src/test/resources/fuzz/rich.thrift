namespace java fuzz

const i32 MOST = 9
const map<string, list<i16>> TABLE = {"a": [1, 0x2]}
typedef list<double> Ratios
enum State { NEW = 1, OLD = 5 }
union Either { 1: string text, 2: i64 number, 3: Ratios ratios }

/** One of everything. */
struct Rich {
  1: required i64 id (vt.ge = "0")
  2: optional string name = "n" (vt.max_size = "9")
  3: State state = State.NEW
  4: optional bool flag
  5: optional i8 small = MOST
  6: optional set<i16> tags
  7: optional map<i32, Either> parts
  8: optional list<bool> flags
  40: optional uuid key
  41: optional binary blob
  42: optional map<list<i8>, string> odd
  300: optional Rich next
}

service Store { Rich get(1: i64 id), oneway void drop() }
