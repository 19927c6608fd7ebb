% Random parameters. Every call draws anew.

function int: uniform(int: least, int: greatest) :: mzn_builtin("uniform_int");
function float: uniform(float: least, float: greatest) :: mzn_builtin("uniform_float");
function $$E: uniform(set of $$E: members) :: mzn_builtin("uniform_member");
function bool: bernoulli(float: probability) :: mzn_builtin("bernoulli");
function int: binomial(int: trials, float: probability) :: mzn_builtin("binomial");
function int: poisson(float: mean) :: mzn_builtin("poisson");
% A position from 0, as likely as its weight is great.
function int: discrete_distribution(array[int] of int: weights)
  :: mzn_builtin("discrete_distribution");

function float: normal(float: mean, float: deviation) :: mzn_builtin("normal");
function float: gamma(float: shape, float: scale) :: mzn_builtin("gamma");
function float: weibull(float: shape, float: scale) :: mzn_builtin("weibull");
function float: cauchy(float: median, float: scale) :: mzn_builtin("cauchy");

function float: lognormal(float: mean, float: deviation) = exp(normal(mean, deviation));
function float: exponential(float: rate) = gamma(1.0, 1.0 / rate);
function float: chisquared(float: degrees) = gamma(degrees / 2.0, 2.0);
function float: tdistribution(float: degrees) =
  normal(0.0, 1.0) / sqrt(chisquared(degrees) / degrees);
function float: fdistribution(float: d1, float: d2) = (chisquared(d1) / d1) / (chisquared(d2) / d2);
