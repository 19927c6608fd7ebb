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

% The text is evaluated for each solution, as in an output item.
test output_to_section(string: section, string: text) :: mzn_builtin("defer_output");
test output_to_json_section(string: section, any $T: x) =
  output_to_section(section, showJSON(x) ++ "\n");
test output_to_json_section(string: section, array[$U] of any $T: x) =
  output_to_section(section, showJSON(x) ++ "\n");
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

% What is written to the log stream goes to standard error, and is not kept.
function string: logstream_to_string() = "";
function string: file_path() :: mzn_builtin("file_path");

% For an output item: the variables, or the parameters, as one JSON object.
function array[int] of string: outputJSON() = outputJSON(false);
function array[int] of string: outputJSON(bool: with_objective) =
  [mzn_json_listing(if with_objective then 1 else 0 endif)];
function array[int] of string: outputJSONParameters() = [mzn_json_listing(2)];
function string: mzn_json_listing(int: kind) :: mzn_builtin("json_listing");

% There is no debug mode, so what is meant for it alone does nothing.
bool: debug_mode = false;
test assert_dbg(bool: condition, string: message) = true;
test trace_dbg(string: message) = true;
