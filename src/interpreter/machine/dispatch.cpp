// What each instruction does, and the threaded loop that runs them.
#include <fmt/core.h>

#include <array>
#include <cmath>
#include <functional>

#include "interpreter/flatten/flatten.hpp"
#include "interpreter/machine/machine.hpp"

// The loop is fast only while the state below stays in processor registers.
#define INLINE [[gnu::always_inline]]

namespace nanozinc::engine {
namespace {

constexpr std::uint64_t steps_between_polls = 1024;
constexpr std::size_t elements_between_polls = std::size_t{1} << 24U;

[[noreturn]] void report_endless_loop() {
  throw EvaluationError("a generator cannot run over an infinite set");
}

[[noreturn]] void report_bad_arithmetic(Int left, const char* operation, Int right) {
  if (is_finite(left) && is_finite(right)) report_overflow(left, operation, right);
  throw EvaluationError(fmt::format("overflow: `{}` on an infinite value", operation));
}

/// A divisor is not zero.
[[gnu::noinline]] Int compute_checked(Opcode opcode, Int left, Int right) {
  const bool is_sound = is_finite(left) && is_finite(right);
  Int result = 0;
  const auto checked = [&](const char* operation, bool overflows) {
    if (overflows || !is_sound || !is_finite(result)) report_bad_arithmetic(left, operation, right);
    return result;
  };
  switch (opcode) {
    case Opcode::Add: return checked("+", __builtin_add_overflow(left, right, &result));
    case Opcode::Subtract: return checked("-", __builtin_sub_overflow(left, right, &result));
    case Opcode::Multiply: return checked("*", __builtin_mul_overflow(left, right, &result));
    default: break;
  }
  if (is_sound) result = opcode == Opcode::Divide ? left / right : left % right;
  return checked(opcode == Opcode::Divide ? "div" : "mod", false);
}

}  // namespace

/// Each instruction leaves the next one in `at_`, or null when the run is over.
class Machine::Dispatch {
 public:
  INLINE explicit Dispatch(Machine& machine) : machine_(machine) { resume(); }
  INLINE const LoadedInstruction* next() const { return at_; }

  INLINE void move() { give(source(at_->b)); }
  INLINE void load_global() {
    if (const Value* value = global(at_->b)) give(*value);
  }

  INLINE void add() { compute(std::plus(), Opcode::Add); }
  INLINE void subtract() { compute(std::minus(), Opcode::Subtract); }
  INLINE void multiply() { compute(std::multiplies(), Opcode::Multiply); }
  INLINE void divide() {
    if (integer(at_->c) == 0) return fail("division by zero");
    compute(std::divides(), Opcode::Divide);
  }
  INLINE void modulo() {
    if (integer(at_->c) == 0) return fail("division by zero");
    compute(std::modulus(), Opcode::Modulo);
  }

  INLINE void add_floats() { compute_float(std::plus()); }
  INLINE void subtract_floats() { compute_float(std::minus()); }
  INLINE void multiply_floats() { compute_float(std::multiplies()); }
  INLINE void divide_floats() {
    if (source(at_->c).as_float() == 0) return fail("division by zero");
    compute_float(std::divides());
  }

  INLINE void invert() { give(Value::literal(!source(at_->b).as_literal())); }

  INLINE void index() { give_element(source(at_->b)); }
  INLINE void index2() { give_cell(source(at_->b)); }
  INLINE void index_global() {
    if (const Value* array = global(at_->b)) give_element(*array);
  }
  INLINE void index2_global() {
    if (const Value* array = global(at_->b)) give_cell(*array);
  }
  INLINE void index_many() {
    const Operand* listed = listed_ + at_->c;
    const Array& array = source(*listed).as_array();
    std::size_t position = 0;
    for (const IntRange& index_set : array.index_sets()) {
      const Int index = integer(*++listed);
      if (!index_set.contains(index)) return fail("array access out of bounds");
      position =
          position * (offset(index_set.max, index_set.min) + 1) + offset(index, index_set.min);
    }
    give(Value(array[position]));
  }
  INLINE void member() { give(Value::boolean(source(at_->c).has_member(integer(at_->b)))); }
  INLINE void member_global() {
    const Value* sets = global(at_->b);
    if (sets == nullptr) return;
    if (const Value* set = element_of(*sets))
      give(Value::boolean(set->has_member(integer(at_->d))));
  }
  INLINE void compare() { give(Value::literal(truth_of_comparison())); }
  INLINE void field() { give(Value(source(at_->b).parts()[static_cast<std::size_t>(at_->c)])); }
  INLINE void list_terms() {
    suspend();
    machine_.list_terms(*frame_->procedure->source->sums[static_cast<std::size_t>(at_->b)]);
    resume();
  }

  INLINE void jump() { at_ = advanced_by_bytes(at_, at_->a); }
  INLINE void jump_if() { branch(source(at_->b).as_bool()); }
  INLINE void jump_unless() { branch(!source(at_->b).as_bool()); }
  INLINE void jump_unless_small() {
    const Value& factor = source(at_->c);
    const Int product = saturating_multiply(integer(at_->b), factor.as_int());
    branch(!factor.is(Kind::Int) || product <= -INT32_MAX || product >= INT32_MAX);
  }
  INLINE void jump_if_known() { branch(!target(at_->b).is(Kind::None)); }
  INLINE void jump_less() { branch(integer(at_->b) < integer(at_->c)); }
  INLINE void jump_less_equal() { branch(integer(at_->b) <= integer(at_->c)); }
  INLINE void jump_equal() { branch(integer(at_->b) == integer(at_->c)); }
  INLINE void jump_not_equal() { branch(integer(at_->b) != integer(at_->c)); }

  INLINE void range_start() {
    const IntRange range{integer(at_->b), integer(at_->c)};
    if (!range.empty() && !(is_finite(range.min) && is_finite(range.max))) {
      suspend();
      report_endless_loop();
    }
    branch(range.empty());
  }
  INLINE void range_next() {
    const Int counter = target(at_->b).as_int();
    if (counter >= target(at_->c).as_int()) return branch(false);
    target(at_->b) = Value::integer(counter + 1);
    repeat();
  }
  INLINE void each_start() {
    const Value& collection = source(at_->c);
    target(at_->d) = Value::integer(0);
    if (collection.is(Kind::Array)) {
      if (collection.as_array().size() == 0) return branch(true);
      target(at_->b) = collection.as_array()[0];
    } else {
      if (collection.as_set().empty()) return branch(true);
      suspend();
      if (!collection.as_set().is_finite()) report_endless_loop();
      target(at_->b) = Value::integer(collection.as_set().min());
    }
    ++at_;
  }
  INLINE void each_next() {
    const Value& collection = source(at_->c);
    Value& element = target(at_->b);
    const auto cursor = static_cast<std::size_t>(target(at_->d).as_int());
    if (collection.is(Kind::Array)) {
      if (cursor + 1 == collection.as_array().size()) return branch(false);
      element = collection.as_array()[cursor + 1];
    } else {
      const auto ranges = collection.as_set().ranges();
      if (element.as_int() < ranges[cursor].max) [[likely]] {
        element.increment();
        return repeat();
      }
      if (cursor + 1 == ranges.size()) return branch(false);
      element = Value::integer(ranges[cursor + 1].min);
    }
    target(at_->d).increment();
    repeat();
  }

  INLINE void call() {
    suspend();
    count_step();
    LoadedProcedure& callee = machine_.code_[ProcedureId(static_cast<std::size_t>(at_->b))];
    // The model's own code sets an origin of its own before it adds anything.
    if (callee.is_library) suspend_as_origin();
    const std::size_t base = frame_->base + number_of(at_->c);
    if (callee.is_shareable) {
      machine_.call_shareable(callee, base);
      return resume();
    }
    if (callee.is_impure) ++machine_.runtime_.impure_calls;
    frame_ = &machine_.enter(callee, base);
    at_ = callee.code;
    listed_ = callee.listed.data();
    registers_ = machine_.registers_.data() + base;
  }
  INLINE void call_item() {
    const std::size_t count =
        machine_.code_[ProcedureId(static_cast<std::size_t>(at_->b))].parameter_count;
    Value* place = &target(at_->c);
    for (const ItemArgument each :
         std::span(frame_->procedure->source->item_arguments).subspan(at_->d, count)) {
      if (!each.is_global()) {
        *place++ = Value::integer(each.integer());
      } else if (const Value* value =
                     global(static_cast<Operand>(each.global().index() * sizeof(Value)))) {
        *place++ = *value;
      } else {
        return;
      }
    }
    call();
  }
  INLINE void call_builtin() {
    const auto count = static_cast<std::size_t>(at_->d);
    const Operand* listed = listed_ + at_->c;
    const Value* arguments = nullptr;
    if (count == 1) {
      arguments = &source(*listed);
    } else {
      Value* lent = machine_.gathered_.spare_room(count);
      for (std::size_t i = 0; i < count; ++i)
        std::construct_at(lent + i, Value::Loan(), source(listed[i]));
      arguments = lent;
    }
    if (count > 0 && arguments->is(Kind::Array)) count_walk(arguments->as_array());
    give_if_defined(invoke({arguments, count}));
  }
  INLINE void call_sol() {
    const Value& asked = source(listed_[at_->c]);
    Runtime& runtime = machine_.runtime_;
    const auto index = static_cast<std::size_t>(asked.as_int());
    if (!asked.is(Kind::IntVar) || index >= runtime.incumbent.size() ||
        !runtime.incumbent[index].is(Kind::Int)) [[unlikely]] {
      return call_builtin();
    }
    ++runtime.impure_calls;
    give(Value::integer(runtime.incumbent[index].as_int()));
  }
  INLINE void leave() {
    Value result = source(at_->a);
    if (frame_->may_be_shared || frame_->global.valid()) {
      suspend();
      machine_.keep_result(result);
      if (frame_->may_be_shared) machine_.calls_to_share_.pop_back();
    }
    for (Value& value : std::span(registers_, frame_->procedure->frame_size)) {
      if (value.is_object()) value = Value();
    }
    const bool is_global = frame_->global.valid();
    machine_.frames_.pop_back();
    resume();
    if (at_ == nullptr) {
      machine_.result_ = std::move(result);
    } else if (!is_global) {
      give(std::move(result));
    }
  }

  INLINE void mark() { give(height(machine_.gathered_.size())); }
  INLINE void push() {
    machine_.gathered_.push(source(at_->a));
    ++at_;
  }
  INLINE void push_term() {
    machine_.gathered_.push(source(at_->a));
    machine_.gathered_.push(source(at_->b));
    ++at_;
  }
  INLINE void push_disjunct() { push_unless_fixed(Literal::constant(true)); }
  INLINE void push_conjunct() { push_unless_fixed(Literal::constant(false)); }
  INLINE void jump_if_gathered() { branch(machine_.gathered_.size() > height_in(at_->b)); }
  INLINE void finish() {
    const std::size_t mark = height_in(at_->c);
    Value result = invoke(machine_.gathered_.from(mark));
    machine_.gathered_.truncate(mark);
    give_if_defined(std::move(result));
  }
  INLINE void drop() {
    machine_.gathered_.truncate(height_in(at_->a));
    ++at_;
  }
  INLINE void mark_conditions() { give(height(machine_.runtime_.conditions.size())); }

  INLINE void require() { post(source(at_->a).as_literal()); }
  INLINE void enforce() { post(truth_of_comparison()); }

 private:
  INLINE void suspend() { frame_->at = at_; }
  INLINE void suspend_as_origin() {
    suspend();
    if (at_->origin.valid()) machine_.builder_.set_origin(at_->origin);
  }
  INLINE void resume() {
    if (machine_.frames_.empty()) [[unlikely]] {
      at_ = nullptr;
      return;
    }
    frame_ = &machine_.frames_.back();
    at_ = frame_->at;
    listed_ = frame_->procedure->listed.data();
    registers_ = machine_.registers_.data() + frame_->base;
  }

  INLINE Value& target(Operand operand) const { return *advanced_by_bytes(registers_, operand); }
  INLINE const Value& source(Operand operand) const { return target(operand); }
  /// Of a register or a global.
  INLINE static std::size_t number_of(Operand operand) {
    return static_cast<std::size_t>(operand) / sizeof(Value);
  }
  /// Null if the global has no value yet; its evaluation has then begun.
  INLINE const Value* global(Operand operand) {
    const Value& value = *advanced_by_bytes(machine_.visible_globals_.data(), operand);
    if (!value.is(Kind::None)) [[likely]] {
      return &value;
    }
    suspend();
    machine_.load_global(GlobalId(number_of(operand)));
    resume();
    return nullptr;
  }
  INLINE Int integer(Operand operand) const { return source(operand).as_int(); }
  INLINE std::size_t height_in(Operand operand) const {
    return static_cast<std::size_t>(integer(operand));
  }
  INLINE static Value height(std::size_t size) { return Value::integer(static_cast<Int>(size)); }
  /// Wraps round to a huge number below the index set.
  INLINE static std::size_t offset(Int index, Int first) {
    return static_cast<std::size_t>(index) - static_cast<std::size_t>(first);
  }

  template <typename Result>
  INLINE void give(Result&& result) {
    target(at_->a) = std::forward<Result>(result);
    ++at_;
  }
  /// Null if the index c is out of range; the instruction has then failed.
  INLINE const Value* element_of(const Value& indexed) {
    const Array& array = indexed.as_array();
    const std::size_t position = offset(integer(at_->c), array.first_index());
    if (position < array.size()) [[likely]] {
      return &array[position];
    }
    fail_access(indexed);
    return nullptr;
  }
  INLINE void give_element(const Value& indexed) {
    if (const Value* element = element_of(indexed)) give(Value(*element));
  }
  INLINE void give_cell(const Value& indexed) {
    const Array& array = indexed.as_array();
    const IntRange rows = array.index_sets()[0];
    const IntRange columns = array.index_sets()[1];
    const Int row = integer(at_->c);
    const Int column = integer(at_->d);
    if (!rows.contains(row) || !columns.contains(column)) return fail_access(indexed);
    const std::size_t width = offset(columns.max, columns.min) + 1;
    give(Value(array[offset(row, rows.min) * width + offset(column, columns.min)]));
  }
  template <typename Operation>
  INLINE void compute(Operation operation, Opcode opcode) {
    const Int left = integer(at_->b);
    const Int right = integer(at_->c);
    if (have_32_bits(left, right)) [[likely]] {
      return give(Value::integer(operation(left, right)));
    }
    suspend();
    give(Value::integer(compute_checked(opcode, left, right)));
  }
  template <typename Operation>
  INLINE void compute_float(Operation operation) {
    const double result = operation(source(at_->b).as_float(), source(at_->c).as_float());
    if (!std::isfinite(result)) [[unlikely]] {
      suspend();
      flatten::report_float_overflow();
    }
    give(Value::real(result));
  }
  INLINE void give_if_defined(Value result) {
    if (result.is(Kind::None)) [[unlikely]] {
      return fail(std::exchange(machine_.invocation_.undefined_because, Invocation::no_result));
    }
    give(std::move(result));
  }

  INLINE void branch(bool is_taken) {
    if (is_taken) return jump();
    ++at_;
  }
  INLINE void repeat() {
    count_step();
    jump();
  }
  INLINE void count_step() {
    if (++machine_.steps_ % steps_between_polls != 0) return;
    suspend();
    machine_.poll();
  }
  /// A builtin that walks a long array takes as long as many steps.
  INLINE void count_walk(const Array& array) {
    machine_.elements_unpolled_ += array.size();
    if (machine_.elements_unpolled_ < elements_between_polls) return;
    machine_.elements_unpolled_ = 0;
    suspend();
    machine_.poll();
  }

  INLINE void fail(const char* reason) {
    machine_.undefined_because_ = reason;
    suspend();
    machine_.unwind();
    resume();
  }
  INLINE void fail_access(const Value& array) {
    machine_.failed_access_ = {array, source(at_->c), source(at_->d)};
    fail(nullptr);
  }

  INLINE Value invoke(std::span<const Value> arguments) {
    suspend_as_origin();
    Invocation& call = machine_.invocation_;
    call.arguments = arguments;
    call.context = at_->context;
    call.keeps_purity = at_->keeps_purity;
    Value result = at_->builtin(call);
    if (result.is_object() || machine_.profiler_ != nullptr) [[unlikely]] {
      machine_.note_result(result);
      return result;
    }
    // A copy can stay in processor registers.
    return {Value::Loan(), result};
  }

  INLINE Literal truth_of_comparison() {
    suspend_as_origin();
    const Value& left = source(at_->b);
    const Value& right = source(at_->c);
    const auto relation = static_cast<Relation>(at_->d);
    // A neighbourhood is mostly made of these.
    const bool fixes = at_->context == Context::Root && relation == Relation::Equal &&
                       left.is(Kind::IntVar) && right.is(Kind::Int) && have_32_bits(right.as_int());
    const Literal truth =
        fixes ? machine_.builder_.fix(left.as_var(), right.as_int())
              : flatten::compare_integers(machine_.runtime_, left, relation, right, at_->context);
    if (machine_.profiler_ != nullptr) [[unlikely]] {
      machine_.charge_profiler();
    }
    return truth;
  }
  INLINE void post(Literal literal) {
    if (!literal.is_true()) {
      suspend_as_origin();
      if (!machine_.runtime_.require(literal, Context::Root)) {
        return fail("a constraint does not hold");
      }
    }
    ++at_;
  }

  INLINE void push_unless_fixed(Literal deciding) {
    Literal literal = source(at_->b).as_literal();
    if (!literal.is_constant()) literal = machine_.runtime_.store().resolve(literal);
    if (!literal.is_constant()) machine_.gathered_.push(Value::literal(literal));
    branch(literal == deciding);
  }

  Machine& machine_;
  Frame* frame_ = nullptr;
  const LoadedInstruction* at_ = nullptr;
  const Operand* listed_ = nullptr;
  Value* registers_ = nullptr;
};

void Machine::execute() {
#define NANOZINC_ADDRESS(opcode, ...) &&run_##opcode,
  static const auto addresses = std::to_array({NANOZINC_INSTRUCTIONS(NANOZINC_ADDRESS)});
  Dispatch dispatch(*this);

#define NANOZINC_NEXT()                   \
  if (dispatch.next() == nullptr) return; \
  goto* addresses[static_cast<std::size_t>(dispatch.next()->opcode)];
#define NANOZINC_RUN(opcode, mnemonic, ...) \
  run_##opcode : dispatch.mnemonic();       \
  NANOZINC_NEXT()

  NANOZINC_NEXT()
  NANOZINC_INSTRUCTIONS(NANOZINC_RUN)
}

}  // namespace nanozinc::engine
