# It names no layer, and so sees the public headers alone.
nanozinc_layer(search
  SOURCES automatic.cpp decisions.cpp drivers.cpp lns.cpp lns_run.cpp objective_shares.cpp
          parallel_lns.cpp portfolio.cpp series.cpp
  LIBRARIES fmt::fmt Threads::Threads)
