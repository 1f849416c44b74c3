-- The mean of a long list, at two types. GHC makes the second fold a join point of the first.
-- test-rts: --max-heap=16m
-- test-size: 3000
size :: Int
size = 10000000

mean :: Integral a => [a] -> a
mean xs = sum xs `div` fromIntegral (length xs)

main :: IO ()
main = print (mean [1 .. size], mean [1 .. toInteger size])
