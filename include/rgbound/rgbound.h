#pragma once

// All that a typical program needs: read a system, decompose, convert, eliminate or judge it, and write the result.
#include "rgbound/convert/convert.h"
#include "rgbound/convert/eliminate.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/decompose/decompose.h"
#include "rgbound/decompose/prolong.h"
#include "rgbound/io/output_file.h"
#include "rgbound/io/read.h"
#include "rgbound/io/write.h"
#include "rgbound/oracle/judge.h"
