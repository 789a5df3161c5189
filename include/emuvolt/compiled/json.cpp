// Summaries as JSON.
#include "emuvolt/summary_json.ipp"
