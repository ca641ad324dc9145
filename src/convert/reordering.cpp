#include "rgbound/algebra/terms.h"
#include "rgbound/convert/algebraic.h"

namespace rgbound {

Variable Reordering::operator()(Variable v) const { return v < Ring::first_derivative ? v : images_.at(v); }

Polynomial Reordering::operator()(const Polynomial& p) const {
    return rename(p, [this](Variable v) { return (*this)(v); });
}

Polynomials Reordering::operator()(const Polynomials& set) const {
    Polynomials renamed;
    for (const Polynomial& p : set) renamed.push_back((*this)(p));
    return renamed;
}

Reordering Reordering::inverse() const {
    std::map<Variable, Variable> origins;
    for (const auto& [v, image] : images_) origins[image] = v;
    return Reordering(std::move(origins));
}

}  // namespace rgbound
