nanozinc_layer(search
  SOURCES automatic.cpp decisions.cpp drivers.cpp lns.cpp lns_run.cpp objective_shares.cpp
          parallel_lns.cpp portfolio.cpp series.cpp
  LIBRARIES nanozinc_api fmt::fmt Threads::Threads)
# What users link: the engine and the drivers on it.
add_library(nanozinc::nanozinc ALIAS nanozinc_search)
