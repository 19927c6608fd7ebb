// The command's one wish about its memory. A library must leave this to the program that links it.
#pragma once

namespace nanozinc::cli {

/// Asks for huge pages, since page faults are otherwise a fifth of the time of flattening. Where
/// those may be slow to come, the start of the heap does without them.
void prefer_huge_pages(bool may_solve);
/// Gives later threads those pages too. For threads that take turns, since they share one lock.
void share_one_heap();

}  // namespace nanozinc::cli
