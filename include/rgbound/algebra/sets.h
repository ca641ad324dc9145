#pragma once

#include <algorithm>

#include "rgbound/algebra/polynomial.h"

// Finite sets of polynomials, kept as increasing vectors without repeats.
namespace rgbound {

inline Polynomials as_set(Polynomials elements) {
    std::sort(elements.begin(), elements.end());
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    return elements;
}

inline bool contains(const Polynomials& set, const Polynomial& p) {
    return std::find(set.begin(), set.end(), p) != set.end();
}

inline void insert(Polynomials& set, const Polynomial& p) {
    if (!contains(set, p)) set.insert(std::lower_bound(set.begin(), set.end(), p), p);
}

inline Polynomials with(Polynomials set, const Polynomial& p) {
    insert(set, p);
    return set;
}

inline Polynomials without(Polynomials set, const Polynomial& p) {
    std::erase(set, p);
    return set;
}

inline Polynomials united(Polynomials set, const Polynomials& more) {
    for (const Polynomial& p : more) insert(set, p);
    return set;
}

}  // namespace rgbound
