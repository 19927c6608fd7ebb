// How the command's heap grows. A library must leave that to the program that links it.
#pragma once

namespace nanozinc::cli {

/// Asks for huge pages, since page faults are a good part of the time of a short run.
void prepare_heap();

}  // namespace nanozinc::cli
