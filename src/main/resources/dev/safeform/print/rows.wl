(* Rows of members are worked out once each family in them has a size. *)
each[member_, first_Integer, last_Integer] := Map[member, Range[first, last]];
copies[count_Integer, member_] := Table[member, {count}];
atLeast[count_Integer, row_] /; FreeQ[row, each | copies] := Last[Fold[
  Function[{chances, up}, Prepend[up*Most[chances] + (1 - up)*Rest[chances], 1]], UnitVector[count + 1, 1], Flatten[row]]];
consecutive[count_Integer, row_] /; FreeQ[row, each | copies] := Total[Fold[
  Function[{chances, up}, Prepend[(1 - up)*Most[chances], up*Total[chances]]], UnitVector[count, 1], Flatten[row]]];
slope[member_, at_] /; FreeQ[member, atLeast | consecutive] := D[member, xx] /. xx -> at;
