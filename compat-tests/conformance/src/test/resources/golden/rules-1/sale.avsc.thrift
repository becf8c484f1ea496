namespace * shop

enum Status {
  OPEN = 1,
  PAID = 2,
} (wireshift.closed = "true")

union SaleRef {
  1: i64 int64_value,
  2: string string_value,
} (wireshift.wraps = "union")

struct Buyer {
  1: string name (wireshift.aliases = "title"),
} (wireshift.required = "name")

/** One sale. */
struct Sale {
  1: string id (wireshift.type = "uuid"),
  /** When it was paid. */
  2: i64 at (wireshift.type = "instant(millis)"),
  3: i32 day (wireshift.type = "date"),
  4: string total (wireshift.type = "decimal(9,2)"),
  5: Status status (wireshift.default = "\"OPEN\""),
  6: optional string note,
  7: optional list<string> tags,
  8: list<list<i32>> grid,
  9: SaleRef ref,
  10: Buyer buyer,
} (
  wireshift.default_null = "note,tags",
  wireshift.nullable = "note,tags",
  wireshift.required = "id,at,day,total,status,grid,ref,buyer",
  wireshift.rules = "1",
  wireshift.source = "c128a42025b9d89c"
)
