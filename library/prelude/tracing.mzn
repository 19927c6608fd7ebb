% Assertions and messages.

test assert(bool: condition, string: message) :: mzn_builtin("assert");
function any $T: assert(bool: condition, string: message, any $T: x) :: mzn_builtin("assert");
function array[$U] of any $T: assert(bool: condition, string: message, array[$U] of any $T: x)
  :: mzn_builtin("assert");
test abort(string: message) :: mzn_builtin("abort");

% Each returns its last argument, or true if that is the message.
test trace(string: message) :: mzn_builtin("trace");
function any $T: trace(string: message, any $T: x) :: mzn_builtin("trace_then");
function array[$U] of any $T: trace(string: message, array[$U] of any $T: x)
  :: mzn_builtin("trace_then");
test trace_stdout(string: message) :: mzn_builtin("trace_stdout");
function any $T: trace_stdout(string: message, any $T: x) :: mzn_builtin("trace_stdout_then");
function array[$U] of any $T: trace_stdout(string: message, array[$U] of any $T: x)
  :: mzn_builtin("trace_stdout_then");
test trace_logstream(string: message) :: mzn_builtin("trace");
function any $T: trace_logstream(string: message, any $T: x) :: mzn_builtin("trace_then");
function array[$U] of any $T: trace_logstream(string: message, array[$U] of any $T: x)
  :: mzn_builtin("trace_then");
test trace_to_section(string: section, string: message) :: mzn_builtin("trace_to_section");
function any $T: trace_to_section(string: section, string: message, any $T: x)
  :: mzn_builtin("trace_to_section_then");
function array[$U] of any $T: trace_to_section(
    string: section, string: message, array[$U] of any $T: x)
  :: mzn_builtin("trace_to_section_then");

test output_to_section(string: section, string: text) = trace_to_section(section, text);
test trace_to_json_section(string: section, any $T: x) =
  trace_to_section(section, showJSON(x) ++ "\n");
test trace_to_json_section(string: section, array[$U] of any $T: x) =
  trace_to_section(section, showJSON(x) ++ "\n");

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
