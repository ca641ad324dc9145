#pragma once

#include <istream>
#include <memory>

#include "prove/cases.h"

// A certificate, read back as far as Coq needs it. docs/certificates.md explains its lines and steps.
namespace rgbound::coq {

using certificate::Fact;
using certificate::Identity;

struct Step {
    enum class Kind { split, derive, infer, to, absurd };
    Kind kind;
    Fact fact{};  ///< what is assumed first, differentiated, inferred, or both true and false
    std::shared_ptr<const Identity> identity{};  ///< for `infer`
    Component target{};                          ///< for `to`
    Derivation by = 0;                           ///< for `derive`
};

struct Cover {
    Component system;
    std::vector<Step> steps;
};

struct Proof {
    System system;
    std::optional<Polynomial> member;
    std::vector<Component> components{};  ///< as the result lists them
    std::vector<Cover> covers{};          ///< their systems are as `plain_conditions` leaves them
    bool is_one_way = false;              ///< the components only follow from the system, and mean what is written
};

/// Throws PreconditionError unless the certificate is of the regular form, or of a membership that holds.
/// Covers do not depend on the ranking, so they may be read into a ring that has another.
Proof read_proof(std::istream& certificate, const std::optional<Ring>& ring = {});

/// The conditions as sets, without 0 = 0 and without c ≠ 0 for a nonzero c in k. A certificate compares systems so.
Component plain_conditions(Component conditions);

}  // namespace rgbound::coq
