@0xd1c5a3b2e4f60718;

const most :UInt16 = 9;

struct Rich {
  enum State { new @0; old @1; }
  struct Box(T) { item @0 :T; }
  id @0 :UInt64;
  name @1 :Text = "n";
  state @2 :State = old;
  small @3 :UInt16 = .most;
  flags @4 :List(Bool);
  grid @5 :List(List(Int16));
  parts @6 :List(Box(Data));
  union { nothing @7 :Void; ratio @8 :Float32; next @9 :Rich; }
  place :group { x @10 :Float64 = 1.5; names @11 :List(Text); }
  either :union { flag @12 :Bool; free @13 :AnyPointer; }
}
