#pragma once

#include <cstddef>

// What the reader refuses, with an InputError that names the limit. docs/format.md lists them.
namespace rgbound::limits {

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
/// Of brackets, and of exponents on exponents.
inline constexpr std::size_t nesting = 1'000;
inline constexpr std::size_t name_bytes = 200;
/// Unknowns and parameters together; and, apart from them, constants.
inline constexpr std::size_t names = 1'000;
inline constexpr std::size_t order = 1'000;
/// In any one variable.
inline constexpr std::size_t degree = 100'000;
/// Distinct derivatives in a file. A polynomial nests as deep as it has variables.
inline constexpr std::size_t derivatives = 5'000;
/// Of a number that is written as a power or with an exponent.
inline constexpr std::size_t digits = 1'000'000;
/// Of a product, power or derivative of sums, once multiplied out.
inline constexpr std::size_t expanded_terms = 200'000;
/// Names, numbers and operations that a script comes to once its named subexpressions are written out, and what each
/// byte adds to that.
inline constexpr std::size_t written_out = 2'000'000;
inline constexpr std::size_t written_out_per_byte = 8;
/// All multiplying out in a file, in steps of about one machine word of a term, and what each byte adds to that.
inline constexpr std::size_t expansion_steps = 20'000'000;
inline constexpr std::size_t expansion_steps_per_byte = 4;

}  // namespace rgbound::limits
