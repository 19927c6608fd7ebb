% Keeps the tour, but for eight stops in a row and a few others.
predicate free_stretch(Stop: first) =
  forall (i in Stop where not (i in first..first + 7) /\ uniform(1, 10) > 1) (
    visit[i] = sol(visit[i])
  );
