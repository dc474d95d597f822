import { describe, expect, test } from 'vitest';
import { answers, explains, refuses, run } from '../../support/run.js';

const CXX = { set: 'c++' };

describe('parentheses that show a value hold an initializer', () =>
  explains(
    [
      ['std::unique_ptr<Task> task(std::move(other));', 'task as std::unique_ptr<Task>'],
      ['std::fstream file(name, std::ios_base::binary);', 'file as std::fstream'],
      ['std::string first(words[0]);', 'first as std::string'],
      ['std::scoped_lock both(left, right);', 'both as std::scoped_lock'],
      ['MutexLock lock(mu);', 'lock as MutexLock'],
      ['Reader reader(stream_);', 'reader as Reader'],
      ['Buffer buffer(kPageSize);', 'buffer as Buffer'],
      ['std::vector<char> bytes(BUFFER_SIZE);', 'bytes as std::vector<char>'],
      ['la::Matrix unit(la::Matrix::Identity());', 'unit as la::Matrix'],
      ['Point point(GetOrigin());', 'point as Point'],
      ['Image image(load(path));', 'image as Image'],
    ],
    CXX,
  ));

describe('a line that is valid C too is read as C++', () =>
  explains([
    ['Matrix result(rows(), cols());', 'result as Matrix'],
    ['Real length(sqrt(square));', 'length as Real'],
    ['Parts parts(Text(record->name));', 'parts as Parts'],
    ['Path input(argv[1]);', 'input as Path'],
  ]));

describe('a prototype stays a function', () =>
  explains(
    [
      ['Digest hash(uint8_t[16]);', 'hash as function (array 16 of uint8_t) returning Digest'],
      ['Entry erase(const_iterator);', 'erase as function (const_iterator) returning Entry'],
      ['Reader open(Stream stream_);', 'open as function (stream_ as Stream) returning Reader'],
      [
        'List all(std::istream_iterator<int>(in), std::istream_iterator<int>());',
        'all as function (in as std::istream_iterator<int>, function returning std::istream_iterator<int>) returning List',
      ],
      [
        'Grid make(rows __cdecl(), cols());',
        'make as function (__cdecl function returning rows, function returning cols) returning Grid',
      ],
      ['void reset(state_);', 'reset as function (state_) returning void'],
    ],
    CXX,
  ));

test.each([
  ['Reader reader(stream_);', 'if it is a type, this declares a function'],
  ['std::vector<int> grid(width * height);', 'this is an object'],
  ['Pen pen(Colour::Red);', 'this is an object'],
  ['cv::Mat image(rows, cols, CV_8U);', 'this is an object'],
  ['Matrix M(Rows, Cols);', 'this is an object'],
  ['Timer t();', 'not an object'],
])('%s gets a note with its other reading', (input, note) =>
  expect(run(input, CXX).notes).toEqual([expect.stringContaining(note)]),
);

test.each(['std::string title();', 'Widget create(Config);', 'std::string s(std::move(t));'])(
  '%s needs no note',
  (input) => expect(run(input, CXX).notes).toEqual([]),
);

test('a spelling decides nothing in a source file or under --strict', () => {
  expect(run('Reader reader(stream_);', { name: 'a.cpp' }).out).toContain('function');
  expect(run('struct Reader; Reader reader(stream_);', { set: 'c++ strict' }).out).not.toContain('reader as struct');
});

describe('other lines from a function', () => {
  answers(
    [
      ['std::bit_cast<double>(n)', 'cast n into double'],
      ['std::static_pointer_cast<Leaf>(node)', 'cast node into std::shared_ptr<Leaf>'],
      ['for (auto &row : rows)', 'declare row as reference to auto'],
      ['for (int i = 0, *p = 0; i < n; i++) { sum += i; }', 'declare i as int\ndeclare p as pointer to int'],
      [
        'auto twice = [k](int n) { return k * n; };',
        'declare twice as auto\n  its value is a lambda capturing [k] (n as int)',
      ],
      ['for (int i = 0; auto &row : rows)', 'declare i as int\ndeclare row as reference to auto'],
      ['catch (const Error &error) {', 'declare error as reference to const Error'],
      ['io::result (*read)(int);', 'declare read as pointer to function (int) returning io::result'],
      ['~File() noexcept(false);', 'declare File as noexcept(false) destructor'],
      ['std::bitset<width()> bits;', 'declare bits as std::bitset<width()>'],
      ['std::function<result()> f;', 'declare f as std::function<function returning result>'],
    ],
    CXX,
  );
  refuses(
    [
      ['std::make_shared<Node>(key);', 'this is a call'],
      ['std::any_cast<int>(&value)', 'this is a call'],
      ['std::swap(a, b);', 'this is a call'],
    ],
    CXX,
  );
});
