#include <algorithm>

#include "rgbound/algebra/terms.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/images.h"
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

// A variable is a leader if it is algebraic over the lower ones, that is, if its column of the Jacobian is no
// combination of the columns of the higher ones.
std::vector<Variable> likely_leaders(const Chain& A, const Reordering& order) {
    std::optional<Point> point = Point::on(A);
    if (!point) return {};
    const PrimeField& field = point->field();
    std::map<Variable, std::vector<Residue>, std::greater<>> columns;
    for (std::size_t i = 0; i < A.size(); ++i) {
        for (const Variable v : variables(A[i])) {
            columns.try_emplace(order(v), A.size()).first->second[i] = point->value(partial_derivative(A[i], v));
        }
    }
    std::vector<Variable> found;
    for (auto column = columns.begin(); column != columns.end() && found.size() < A.size(); ++column) {
        const std::vector<Residue>& entries = column->second;
        const auto pivot = std::ranges::find_if(entries, [](Residue x) { return x != 0; });
        if (pivot == entries.end()) continue;
        found.insert(found.begin(), column->first);
        const Residue scale = field.negate(field.invert(*pivot));
        for (auto later = std::next(column); later != columns.end(); ++later) {
            std::vector<Residue>& other = later->second;
            const Residue times = field.multiply(scale, other[static_cast<std::size_t>(pivot - entries.begin())]);
            for (std::size_t i = 0; i < A.size(); ++i)
                other[i] = field.add(other[i], field.multiply(times, entries[i]));
        }
    }
    return found;
}

}  // namespace rgbound
