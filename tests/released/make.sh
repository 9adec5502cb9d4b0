#!/usr/bin/env bash
# Wrote the fixtures, with the release's `semparse` and `python` on the path. See README.md.
set -euo pipefail
house=$(realpath "$1")/docs/house
cd "$(dirname "$0")"

semparse learn "$house/pairs.jsonl" --grammar "$house/house.lark" --lexicon "$house/names.jsonl" \
  -q -o house.model
semparse annotate commands.txt --domain house.model --frames none -q -o commands.jsonl
semparse annotate sanctions.txt --rules own.rules --frames framenet -q -o sanctions.jsonl

semparse annotate text.txt --frames framenet,propbank,verbnet \
  --include tokens,tree,alternatives,checks,lf >records.jsonl
echo '{"id": "post", "text": "The judge fined Omar for the noise.", "stars": 2}' |
  semparse annotate --input-format jsonl --keep-field stars --rules own.rules >>records.jsonl
head -1 commands.jsonl >>records.jsonl
while read -r question; do
  echo "\$ $question"
  xargs semparse <<<"$question --format csv"
done <questions.txt >answers.txt

semparse grammar grammar
sed -i 's/"never"/"never" | "hardly"/' grammar/1-tags.lark
sed -i 's/"howdy"/"howdy" | "ahoy"/' grammar/8-acts.lark

python -P test_interface.py >interface.json
semparse annotate sanctions.txt --format csv | sed -n 1p >columns.csv

# The disk fills within the second of two batches.
mkdir run
cd run
seq -f "The superintendent congratulated %g representatives." 650 | gzip -n >in.txt.gz
run=(semparse annotate in.txt.gz --input-format lines --frames none -o out.jsonl.gz)
"${run[@]}"
size=$(stat -c %s out.jsonl.gz)
rm out.jsonl.gz
prlimit --fsize=$((size - 100)) "${run[@]}" || test -f out.jsonl.gz.resume
