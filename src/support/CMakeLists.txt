nanozinc_layer(support
  SOURCES arithmetic.cpp column.cpp error.cpp float_text.cpp growing_block.cpp int_range_set.cpp
    page_advice.cpp profile.cpp quoting.cpp replacing_file.cpp source.cpp stack_room.cpp
  LIBRARIES $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads)
