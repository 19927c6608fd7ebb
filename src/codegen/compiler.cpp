#include "codegen/compiler.hpp"

#include <map>
#include <utility>

#include "codegen/generator.hpp"
#include "microzinc/lowering.hpp"

namespace nanozinc::engine {
namespace {

/// Lets the compiler be stopped while it lives.
class Polling {
 public:
  Polling(StopPoll& stop_poll, std::function<void()> poll) : stop_poll_(stop_poll) {
    stop_poll = StopPoll(std::move(poll));
  }
  Polling(const Polling&) = delete;
  ~Polling() { stop_poll_ = {}; }

 private:
  StopPoll& stop_poll_;
};

}  // namespace

struct Compiler::State : micro::Linker {
  explicit State(const ProgramOptions& options)
      : checker(options), keeps_microzinc(options.keep_microzinc) {}

  ProcedureId procedure_for(const micro::Variant& variant) override {
    const auto known = procedures_by_variant.find(variant);
    if (known != procedures_by_variant.end()) return known->second;
    // The list comes first, since a rollback goes by it.
    variants.push_back(variant);
    return procedures_by_variant.emplace(variant, reserve()).first->second;
  }

  ProcedureId reserve() {
    module.procedures.emplace_back();
    return ProcedureId(module.procedures.size() - 1);
  }

  void define(ProcedureId id, const micro::Function& function) {
    module.procedures[id.index()] =
        std::make_shared<const Procedure>(generate(function, checker.stop_poll()));
    if (keeps_microzinc) microzinc[id] = to_string(function, id);
  }

  ProcedureId add(const micro::Function& function) override {
    const ProcedureId id = reserve();
    define(id, function);
    return id;
  }

  Initialiser add_initialiser(GlobalId global) {
    if (auto plain = micro::as_plain_declaration(checker.global(global)))
      return {.plain = std::make_shared<const PlainDeclaration>(std::move(*plain))};
    return {add(micro::lower_initialiser(global, checker, *this))};
  }

  /// Lowering one thing may reach more functions, and checking those more of the library's globals.
  void compile_what_is_reached() {
    while (true) {
      if (module.initialisers.size() < checker.global_count()) {
        module.initialisers.push_back(add_initialiser(GlobalId(module.initialisers.size())));
      } else if (compiled_variants < variants.size()) {
        const micro::Variant variant = variants[compiled_variants++];
        define(procedures_by_variant.at(variant), micro::lower_variant(variant, checker, *this));
      } else {
        return;
      }
    }
  }

  struct Reassignment {
    GlobalId global;
    Initialiser old_initialiser;
  };

  typed::Checker checker;
  Module module;
  std::map<micro::Variant, ProcedureId> procedures_by_variant;
  /// In the order in which they were reached.
  std::vector<micro::Variant> variants;
  std::size_t compiled_variants = 0;
  std::vector<Reassignment> reassignments;
  bool keeps_microzinc;
  std::map<ProcedureId, std::string> microzinc;
};

Compiler::Compiler(const ProgramOptions& options) : state_(std::make_unique<State>(options)) {}

Compiler::Compiler(const Compiler& other) : state_(std::make_unique<State>(*other.state_)) {}

Compiler::~Compiler() = default;

CompiledItems Compiler::add(std::span<const typed::Input> inputs, std::function<void()> poll) {
  const Polling polling(checker().stop_poll(), std::move(poll));
  typed::Items items = checker().add(inputs);
  return with_stack_room(checker().room_for_a_pass(), [&] { return compile(std::move(items)); });
}

CompiledItems Compiler::compile(typed::Items items) {
  State& state = *state_;
  const std::size_t earlier_globals = state.module.initialisers.size();
  for (const GlobalId global : items.globals) {
    if (global.index() >= earlier_globals) continue;
    const Initialiser initialiser = state.add_initialiser(global);
    state.reassignments.push_back({global, state.module.initialisers[global.index()]});
    state.module.initialisers[global.index()] = initialiser;
  }

  CompiledItems compiled;
  compiled.main = state.add(micro::lower_items(items, earlier_globals, state.checker, state));
  for (const typed::Output& output : items.outputs) {
    const ProcedureId section = output.section ? compile_expression(output.section) : ProcedureId();
    compiled.outputs.push_back({section, compile_expression(output.text)});
  }
  state.compile_what_is_reached();
  compiled.is_constraints_alone = items.is_constraints_alone && items.globals.empty();
  compiled.globals = std::move(items.globals);
  compiled.solve = std::move(items.solve);
  return compiled;
}

ProcedureId Compiler::compile_expression(const typed::ExprPtr& expression) {
  return with_stack_room(checker().room_for_a_pass(), [&] {
    const ProcedureId id = state_->add(micro::lower_expression(*expression, checker(), *state_));
    state_->compile_what_is_reached();
    return id;
  });
}

ProcedureId Compiler::compile_predicate(typed::FunctionId predicate) {
  const ProcedureId id =
      state_->procedure_for({predicate, Context::Root, micro::Variant::Form::Posted});
  with_stack_room(checker().room_for_a_pass(), [this] { state_->compile_what_is_reached(); });
  return id;
}

ProcedureId Compiler::compile_condition(const typed::ExprPtr& expression) {
  return with_stack_room(checker().room_for_a_pass(), [&] {
    const ProcedureId id = state_->add(micro::lower_condition(*expression, checker(), *state_));
    state_->compile_what_is_reached();
    return id;
  });
}

ProcedureId Compiler::compile_condition(typed::FunctionId predicate) {
  const ProcedureId id =
      state_->procedure_for({predicate, Context::Positive, micro::Variant::Form::Assumed});
  with_stack_room(checker().room_for_a_pass(), [this] { state_->compile_what_is_reached(); });
  return id;
}

ProcedureId Compiler::compile_function(typed::FunctionId function) {
  const ProcedureId id = state_->procedure_for({function});
  with_stack_room(checker().room_for_a_pass(), [this] { state_->compile_what_is_reached(); });
  return id;
}

typed::Checker& Compiler::checker() { return state_->checker; }

const typed::Checker& Compiler::checker() const { return state_->checker; }

const Module& Compiler::module() const { return state_->module; }

std::string Compiler::microzinc() const {
  std::string text;
  for (const auto& [id, function] : state_->microzinc) text += function + '\n';
  return text;
}

Compiler::Mark Compiler::mark() const {
  return {checker().mark(), module().procedures.size(), module().initialisers.size(),
          state_->variants.size(), state_->reassignments.size()};
}

void Compiler::rollback(const Mark& mark) {
  State& state = *state_;
  for (; state.reassignments.size() > mark.reassignments; state.reassignments.pop_back()) {
    const auto& [global, initialiser] = state.reassignments.back();
    state.module.initialisers[global.index()] = initialiser;
  }
  for (; state.variants.size() > mark.variants; state.variants.pop_back()) {
    state.procedures_by_variant.erase(state.variants.back());
  }
  state.compiled_variants = mark.variants;
  state.module.procedures.resize(mark.procedures);
  state.module.initialisers.resize(mark.initialisers);
  state.microzinc.erase(state.microzinc.lower_bound(ProcedureId(mark.procedures)),
                        state.microzinc.end());
  state.checker.rollback(mark.checker);
}

}  // namespace nanozinc::engine
