#pragma once

#include <functional>
#include <set>
#include <string>

#include "rgbound/differential/system.h"

namespace rgbound::coq {

/// 0 for t and the constants.
std::size_t order_of(Variable v, const Ring& ring);
/// In Coq a derivative is defined from the one below it, so it needs all of those.
void add_with_lower_orders(Variable v, const Ring& ring, std::set<Variable>& all);

using VariableText = std::function<std::string(Variable)>;

/// As rgbound prints it, but for the variables. The theorem and its proof both spell polynomials so, which is what
/// lets Coq see that they speak of the same ones.
std::string polynomial_text(const Polynomial& p, const VariableText& variable_text);

/// The text in lines of moderate length. Each line after the first starts with the indent.
std::string wrapped(std::string_view text, std::string_view indent);

}  // namespace rgbound::coq
