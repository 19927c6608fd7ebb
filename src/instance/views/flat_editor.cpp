#include "instance/views/flat_editor.hpp"

#include <algorithm>
#include <utility>

#include "instance/instance_state.hpp"
#include "instance/views/restart_predicate.hpp"

namespace nanozinc::engine {
namespace {

typed::Type type_of_term(const Store& store, Term term) {
  using typed::Base;
  term = store.resolve(term);
  switch (term.kind()) {
    case Term::Kind::Bool: return {.base = Base::Bool};
    case Term::Kind::Float: return {.base = Base::Float};
    case Term::Kind::IntSet: return {.base = Base::Int, .is_set = true};
    case Term::Kind::String: return {.base = Base::String};
    case Term::Kind::Annotation: return {.base = Base::Annotation};
    case Term::Kind::Var:
      switch (store.type_of(term.var())) {
        case VarType::Bool: return {.base = Base::Bool, .is_var = true};
        case VarType::Float: return {.base = Base::Float, .is_var = true};
        case VarType::Int: return {.base = Base::Int, .is_var = true};
        default: return {.base = Base::Int, .is_var = true, .is_set = true};
      }
    case Term::Kind::Array: {
      const std::span<const Term> elements = store.elements_of(term);
      auto telling = elements.begin();
      if (store.has_variables(term)) {
        telling = std::find_if(elements.begin(), elements.end() - 1,
                               [&](Term element) { return store.resolve(element).is_var(); });
      }
      typed::Type type = elements.empty() ? typed::Type() : type_of_term(store, *telling);
      type.dimensions =
          typed::Dimensions(std::max<std::size_t>(1, store.index_sets_of(term).size()));
      return type;
    }
    default: return {.base = Base::Int};
  }
}

typed::Type type_of_argument(const Store& store, ConstraintId call, Term argument) {
  typed::Type type = type_of_term(store, argument);
  if (type.is_array() && store.primitive_of(call) != Primitive::Opaque)
    type.dimensions = typed::Dimensions(1);
  return type;
}

}  // namespace

FlatEditor::FlatEditor(const Instance& instance)
    : FlatEditor(InstanceState::of(instance).shared_from_this()) {}

FlatEditor::FlatEditor(std::shared_ptr<InstanceState> state)
    : state_(std::move(state)), reader_(state_->reader()), builder_(&state_->builder()) {}

void FlatEditor::require_idle(const char* action) const { state_->scopes().require_idle(action); }

Assumptions& FlatEditor::assumptions() const { return state_->runtime().assumptions; }

void FlatEditor::warn(std::string_view text) const {
  if (const auto& trace = state_->runtime().host.trace) trace("warning", text);
}

void FlatEditor::complete_incumbent() const { state_->incumbent().complete(); }

void FlatEditor::poll() const {
  if (state_->runtime().host.poll) state_->runtime().host.poll();
}

NativeConstraints FlatEditor::keep_whole(NativeConstraints stays) const {
  return std::exchange(state_->runtime().host.keeps_whole, std::move(stays));
}

SetMember FlatEditor::exchange_set_member(SetMember member) const {
  return std::exchange(state_->runtime().host.set_member, std::move(member));
}

const SetMember& FlatEditor::set_member() const { return state_->runtime().host.set_member; }

void FlatEditor::load(std::span<const LibraryFile> files) const {
  std::vector<typed::Input> inputs;
  for (const LibraryFile& file : files) {
    inputs.push_back({std::make_shared<SourceFile>(source_holding(file.name, file.text, true))});
  }
  if (!inputs.empty()) state_->add(inputs);
}

std::string FlatEditor::argument_types(ConstraintId call) const {
  std::string code;
  for (const Term argument : store().arguments_of(call)) {
    const typed::Type type = type_of_argument(store(), call, argument);
    code += {'/', static_cast<char>(type.base), type.is_var ? 'v' : 'p', type.is_set ? 's' : 'e',
             static_cast<char>(type.dimensions.size())};
  }
  return code;
}

ProcedureId FlatEditor::compile_overload(const std::string& predicate, ConstraintId call) const {
  std::vector<typed::Type> types;
  for (const Term argument : store().arguments_of(call)) {
    types.push_back(type_of_argument(store(), call, argument));
  }
  Compiler& compiler = state_->compiler();
  const auto function = compiler.checker().find_function(predicate, types);
  return function ? compiler.compile_predicate(*function) : ProcedureId();
}

void FlatEditor::rewrite(ConstraintId call, ProcedureId procedure) const {
  state_->interpreter().rewrite(call, procedure);
}

Term FlatEditor::rewrite_annotation(Term annotation, const std::string& function) const {
  std::vector<typed::Type> types;
  for (const Term argument : store().elements_of(annotation)) {
    types.push_back(type_of_term(store(), argument));
  }
  Compiler& compiler = state_->compiler();
  const auto found = compiler.checker().find_function(function, types);
  if (!found || store().failed()) return annotation;
  return state_->interpreter().rewrite(annotation, compiler.compile_function(*found));
}

bool FlatEditor::decompose(ConstraintId call) const {
  return state_->interpreter().decompose(call);
}

void FlatEditor::post_restart_predicate() const {
  if (const auto name = restart_predicate_name(store())) {
    RestartPredicate(*state_, *name).post_compiled();
  }
}

}  // namespace nanozinc::engine
