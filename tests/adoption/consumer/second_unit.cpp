// Every header that needs only Eigen. Linking this with main.cpp finds a definition that is not inline.
#include <emuvolt/emuvolt.hpp>
#include <emuvolt/fit.hpp>
#include <emuvolt/measured.hpp>
#include <emuvolt/plot.hpp>
