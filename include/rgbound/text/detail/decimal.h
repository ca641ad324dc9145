#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

namespace rgbound::io {

/// digits·10^exponent.
struct Decimal {
    std::string digits;
    std::int64_t exponent = 0;
};

/// As 12, 0.5, 1.5e-3 or 2*^3. A written exponent is cut off at 10⁹, far above what any caller accepts.
inline Decimal decimal_of(std::string digits) {
    std::int64_t exponent = 0;
    if (const std::size_t mark = digits.find_first_of("eE*"); mark != std::string::npos) {
        for (const char c : digits.substr(mark)) {
            if ('0' <= c && c <= '9') exponent = std::min<std::int64_t>(exponent * 10 + (c - '0'), 1'000'000'000);
        }
        if (digits.find('-') != std::string::npos) exponent = -exponent;
        digits.resize(mark);
    }
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        exponent -= static_cast<std::int64_t>(digits.size() - point);
    }
    return {std::move(digits), exponent};
}

}  // namespace rgbound::io
