% Assertions and messages.

test assert(bool: condition, string: message) :: mzn_builtin("assert");
function any $T: assert(bool: condition, string: message, any $T: x) :: mzn_builtin("assert");
function array[$U] of any $T: assert(bool: condition, string: message, array[$U] of any $T: x)
  :: mzn_builtin("assert");
test abort(string: message) :: mzn_builtin("abort");

% Each returns its last argument, or true if that is the message.
test trace_to_section(string: section, string: message) :: mzn_builtin("trace");
function any $T: trace_to_section(string: section, string: message, any $T: x)
  :: mzn_builtin("trace");
function array[$U] of any $T: trace_to_section(
    string: section, string: message, array[$U] of any $T: x) :: mzn_builtin("trace");
test output_to_section(string: section, string: text) = trace_to_section(section, text);
test output_to_json_section(string: section, any $T: x) = trace_to_section(section, showJSON(x));
test output_to_json_section(string: section, array[$U] of any $T: x) =
  trace_to_section(section, showJSON(x));
test trace_to_json_section(string: section, any $T: x) = trace_to_section(section, showJSON(x));
test trace_to_json_section(string: section, array[$U] of any $T: x) =
  trace_to_section(section, showJSON(x));

test trace(string: message) = trace_to_section("stderr", message);
function any $T: trace(string: message, any $T: x) = trace_to_section("stderr", message, x);
function array[$U] of any $T: trace(string: message, array[$U] of any $T: x) =
  trace_to_section("stderr", message, x);

test trace_stdout(string: message) = trace_to_section("stdout", message);
function any $T: trace_stdout(string: message, any $T: x) = trace_to_section("stdout", message, x);
function array[$U] of any $T: trace_stdout(string: message, array[$U] of any $T: x) =
  trace_to_section("stdout", message, x);

test trace_logstream(string: message) = trace_to_section("log", message);
function any $T: trace_logstream(string: message, any $T: x) = trace_to_section("log", message, x);
function array[$U] of any $T: trace_logstream(string: message, array[$U] of any $T: x) =
  trace_to_section("log", message, x);

function any $T: trace_exp(any $T: x) = trace(show(x) ++ "\n", x);
function array[$U] of any $T: trace_exp(array[$U] of any $T: x) = trace(show(x) ++ "\n", x);

function any $T: mzn_deprecate(string: name, string: version, string: advice, any $T: x) =
  trace_to_section("warning", mzn_deprecation(name, version, advice), x);
function array[$U] of any $T: mzn_deprecate(
    string: name, string: version, string: advice, array[$U] of any $T: x) =
  trace_to_section("warning", mzn_deprecation(name, version, advice), x);
function string: mzn_deprecation(string: name, string: version, string: advice) =
  name ++ " has been deprecated since version " ++ version ++ ": " ++ advice;

% There is no debug mode, so what is meant for it alone does nothing.
bool: debug_mode = false;
test assert_dbg(bool: condition, string: message) = true;
test trace_dbg(string: message) = true;
