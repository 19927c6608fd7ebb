% The language version, and the options that models and solver libraries may set or read.

% major * 10000 + minor * 1000 + patch
function int: mzn_compiler_version() = 2 * 10000 + 10 * 1000;
function string: mzn_version_to_string(int: version) =
  let { int: major = if version = mzn_compiler_version() then 2 else version div 10000 endif } in
  "\(major).\((version - major * 10000) div 1000).\(version mod 1000)";

opt int: mzn_min_version_required;
opt int: mzn_max_version_required;

% None of these changes how nanozinc flattens a model.
opt bool: mzn_opt_only_range_domains;
opt bool: mzn_opt_annotate_defines_var;
opt bool: mzn_opt_annotate_computed_domains;
opt bool: mzn_half_reify_clause;
opt bool: mzn_absent_zero;
opt bool: mzn_ignore_redundant_constraints;
opt bool: mzn_ignore_symmetry_breaking_constraints;

test mzn_check_only_range_domains() = mzn_opt_only_range_domains default false;
test mzn_check_annotate_defines_var() = mzn_opt_annotate_defines_var default true;
test mzn_check_annotate_computed_domains() = mzn_opt_annotate_computed_domains default false;
test mzn_check_half_reify_clause() = mzn_half_reify_clause default true;
test mzn_check_absent_zero() = mzn_absent_zero default true;
test mzn_check_ignore_redundant_constraints() = mzn_ignore_redundant_constraints default false;
test mzn_check_ignore_symmetry_breaking_constraints() =
  mzn_ignore_symmetry_breaking_constraints default false;

% A library may take a short cut if one of these holds, so it is always safe to deny them.
test mzn_in_root_context(any $T: x) = false;
test mzn_in_redundant_constraint() = false;
test mzn_in_symmetry_breaking_constraint() = false;
