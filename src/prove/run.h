#pragma once

#include "prove/tree.h"
#include "rgbound/decompose/decompose.h"

namespace rgbound::certificate {

/// The proof of one run of `decompose`, in the characteristic or the regular form. It writes the tree as it grows, and
/// the rest when the result is known.
class RunProof : public Observer {
public:
    /// Listens to `run` for as long as it lives. `own` is the proof's context, with the same strategy.
    RunProof(Lines& lines, ChainProofs& chains, Context& own, Context& run);
    RunProof(const RunProof&) = delete;
    RunProof& operator=(const RunProof&) = delete;
    ~RunProof() override;

    void resolved(const Component& regular_system, const std::vector<Polynomials>& chains) override;
    void absorbed(const Polynomials& chain, const Polynomials& by) override;

    /// The components of the result cover the input.
    void loses_nothing(const Decomposition& result);
    /// After that: each of them lies in the input. A regular system also gets a solution.
    void gains_nothing(Form form);

private:
    [[nodiscard]] Component conditions_of_chain(const Polynomials& chain) const;

    Lines& lines_;
    ChainProofs& chains_;
    Context& own_;
    Context& run_;
    TreeProof tree_{lines_, chains_, own_};
    std::map<Component, std::vector<Polynomials>> resolved_;
    std::vector<std::pair<Polynomials, Polynomials>> absorbed_;
    std::vector<Component> components_;  ///< the conditions of those of the result
};

/// Of each component.
std::vector<Component> conditions_of(const Decomposition& decomposition);

}  // namespace rgbound::certificate
