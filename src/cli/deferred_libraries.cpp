// Loads Gecode's larger libraries at the first call into each, and not when the command starts.
// That would take as long as all the rest of a small run, which often needs none or few of them.
// This file stands in for what the command uses of them, so the linker drops them as unneeded.
// It is for x86-64 only; elsewhere they are linked as usual.
#include <dlfcn.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>

namespace nanozinc::cli {

/// As DEFERRED_FUNCTION lays it out.
struct DeferredFunction {
  using Code = void (*)();

  /// The binder, until the first call.
  std::atomic<Code> code;
  const char* name;
  const char* library;
};

extern "C" [[gnu::used]] void nanozinc_load_function(DeferredFunction& function) {
  auto* const library = dlopen(function.library, RTLD_LAZY | RTLD_GLOBAL);
  auto* const code = library != nullptr ? dlsym(library, function.name) : nullptr;
  if (code == nullptr) {
    std::fprintf(stderr, "Error: Gecode cannot be loaded: %s\n", dlerror());
    std::fflush(nullptr);
    std::_Exit(EXIT_FAILURE);
  }
  function.code = reinterpret_cast<DeferredFunction::Code>(code);
}

}  // namespace nanozinc::cli

// The binder gets the DeferredFunction in r11, and keeps every register that can hold an argument.
asm(R"(
  .pushsection .text
nanozinc_binder:
  .irp register, rdi, rsi, rdx, rcx, r8, r9, r11
    push %\register
  .endr
  sub $128, %rsp
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    movups %xmm\i, 16 * \i(%rsp)
  .endr
  mov %r11, %rdi
  call nanozinc_load_function
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    movups 16 * \i(%rsp), %xmm\i
  .endr
  add $128, %rsp
  .irp register, r11, r9, r8, rcx, rdx, rsi, rdi
    pop %\register
  .endr
  jmp *(%r11)
  .popsection
)");

// It is hidden, so that the libraries call each other directly.
#define DEFERRED_FUNCTION(name, library)                                                        \
  asm(".pushsection .text; .globl " name "; .hidden " name "; .type " name ", @function; " name \
      ": lea 1f(%rip), %r11; jmp *(%r11); .popsection;"                                         \
      ".pushsection .data; .balign 8; 1: .quad nanozinc_binder, 2f, 3f; .popsection;"           \
      ".pushsection .rodata; 2: .asciz \"" name "\"; 3: .asciz \"" library "\"; .popsection")

// The library takes it for its own and constructs it, as it does after a copy relocation.
#define ZEROED_OBJECT(name, size)                                                            \
  asm(".pushsection .bss; .balign 16; .globl " name "; .type " name ", @object; .size " name \
      ", " size "; " name ": .zero " size "; .popsection")

#include "deferred_symbols.inc"
